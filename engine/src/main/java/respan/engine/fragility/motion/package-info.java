/**
 * Input motions for time-history analysis: accelerograms, code spectra, response spectra and artificial records.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.engine.fragility.motion;
