/**
 * Reads the inputs of long-term risk and retrofit studies, and writes their tables and plots.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.risk;
