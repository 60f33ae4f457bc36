/**
 * The order in which a contraction hierarchy removes vertices: nested dissection by minimum vertex cuts, and minimum
 * degree within the small pieces. It works on bare adjacency lists, and knows nothing of roads or times.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.network.ordering;
