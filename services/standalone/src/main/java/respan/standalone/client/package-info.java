/** A running service as the commands and the demo reach it. */
package respan.standalone.client;
