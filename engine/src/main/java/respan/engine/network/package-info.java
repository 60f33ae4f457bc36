/**
 * Travel times on a damaged road network, and the functionality Q that follows. {@link Network} is prepared once for a
 * region; a {@link Tracer} then gives Q through a recovery.
 *
 * <p>Free-flow times come from a contraction hierarchy: read {@code FunctionalityTracer}, then
 * {@code ContractionHierarchy} and {@code RepairBatch}. Congested times come from {@link Equilibrium}, and single
 * routes from {@link Travel}. All three work on the network's package-private arrays, which is why they share a
 * package.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.network;
