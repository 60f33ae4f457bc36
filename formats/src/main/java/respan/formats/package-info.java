/**
 * Files in and out, with a subpackage for each subject. {@link FileCheck} finds what kind of file it is given.
 *
 * <p>Internal: kept compatible, but new programs should start from {@code respan.api.Respan}.
 */
package respan.formats;
