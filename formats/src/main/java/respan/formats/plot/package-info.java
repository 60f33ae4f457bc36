/**
 * Draws charts as SVG, for every report and derivation.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.plot;
