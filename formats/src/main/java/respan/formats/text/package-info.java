/**
 * What all readers share: files, tables and documents whose values know their place, for error messages.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats.text;
