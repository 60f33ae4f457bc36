/**
 * Deriving fragility curves: fitting lognormal curves to trials, testing them against observations, and summarising
 * populations of bridges. The subpackages supply the trials.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.fragility;
