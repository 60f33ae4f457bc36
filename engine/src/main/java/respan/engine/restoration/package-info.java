/**
 * From a region's events to its recovery: episodes, sampled damage, crews and repair policies, the Monte Carlo forecast
 * of Q, and the dispatch plan.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.restoration;
