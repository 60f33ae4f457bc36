/**
 * Monte Carlo trials of bridges under lahars and under flood scour.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.fragility.flow;
