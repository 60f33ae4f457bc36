/** The routes. They parse, ask {@code respan.api}, and answer. */
package respan.restoration.http;
