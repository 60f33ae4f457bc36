/**
 * Reads road networks from CSV, GMNS, GeoJSON, TNTP and OpenStreetMap.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.roads;
