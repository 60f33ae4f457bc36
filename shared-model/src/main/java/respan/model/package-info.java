/**
 * The vocabulary that all modules share. This package holds what its subpackages have in common: input errors, notes
 * for the user, the labels of enums, and time in days.
 */
package respan.model;
