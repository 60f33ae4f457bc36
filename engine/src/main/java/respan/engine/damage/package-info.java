/**
 * From intensities to damage: each bridge's fragility in an event ({@link Assessor}), the joint distribution of its
 * damage, functional loss and repair time, cumulative damage over several events, and updating by inspections
 * ({@link History}). {@link HazardKind} holds what differs between hazards.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.damage;
