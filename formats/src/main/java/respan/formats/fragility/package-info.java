/**
 * Derives fragility curves: reads descriptions and accelerograms, and writes tables, plots and a model file.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.fragility;
