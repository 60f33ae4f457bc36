/**
 * Reads bridge inventories from CSV, xlsx, GeoJSON and the US National Bridge Inventory.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.bridges;
