/** The commands. They parse, ask {@code respan.api}, and print. */
package respan.standalone.cli;
