/**
 * Writes damage and recovery results as CSV, GeoJSON, SVG and an HTML report.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.result;
