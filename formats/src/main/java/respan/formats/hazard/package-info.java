/**
 * Reads hazard events, from Respan's JSON, ShakeMaps, depth rasters and tables of sites, and writes them as JSON.
 * {@link HazardFormat} is the way to add a format.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.hazard;
