/**
 * Reads agencies' earthquake catalogues and river gauge readings.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.catalogue;
