/** A region at its clock's time, and what is announced as the clock moves. */
package respan.restoration.clock;
