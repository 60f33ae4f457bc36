/**
 * Map matching: finds the road links that each bridge carries, from its position and its roads' names.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.matching;
