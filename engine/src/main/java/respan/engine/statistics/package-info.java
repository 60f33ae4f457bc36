/**
 * Numerical building blocks: the normal distribution, quadrature, Cholesky factors, sample summaries, and random
 * numbers that are a function of a key.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.statistics;
