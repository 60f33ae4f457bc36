/** What operators watch: gauges, delays, lag and probes. */
package respan.restoration.metrics;
