/**
 * The JSON form of Respan's records, and hashes of content.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.json;
