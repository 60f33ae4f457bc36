/** Keeps each region's forecast up with its ledger. */
package respan.restoration.forecast;
