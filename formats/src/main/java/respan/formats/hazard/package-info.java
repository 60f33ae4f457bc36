/**
 * Reads hazard events, from Respan's JSON, ShakeMaps, depth rasters and tables of sites, and writes them as JSON.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.hazard;
