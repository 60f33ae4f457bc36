/**
 * Nonlinear time-history analysis of piers ({@link PierAnalysis}) and whole bridges ({@link BridgeAnalysis}), from
 * reinforced concrete sections to lumped masses and springs.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.fragility.structure;
