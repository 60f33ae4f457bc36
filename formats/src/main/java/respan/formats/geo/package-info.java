/**
 * Reads rasters and geometry, and converts between coordinate systems.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.geo;
