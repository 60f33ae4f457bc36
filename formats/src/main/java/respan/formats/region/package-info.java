/**
 * Reads a region: region.yaml, the files that it names, and fragility models.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.region;
