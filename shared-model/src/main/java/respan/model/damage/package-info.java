/**
 * Fragility models, damage states and functional losses, and what one event does to each bridge, as a distribution.
 *
 * <p>{@link Assessment}, {@link BridgeDamage} and {@link FragilityModel} use types of {@code respan.model.event}, whose
 * description states the cycle that this is part of.
 */
package respan.model.damage;
