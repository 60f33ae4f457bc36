/**
 * The inputs and results of long-term studies: hazard sources and curves, loss exceedance curves and retrofit plans.
 */
package respan.model.risk;
