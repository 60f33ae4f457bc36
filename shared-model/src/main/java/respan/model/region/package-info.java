/**
 * What a region is made of: bridges, roads, trips, logistics and the settings of its forecasts.
 *
 * <p>{@link Compounding} and {@link Inventory} use types of {@code respan.model.damage}, and the inventory also one of
 * {@code respan.model.event}, whose description states the cycle that this is part of.
 */
package respan.model.region;
