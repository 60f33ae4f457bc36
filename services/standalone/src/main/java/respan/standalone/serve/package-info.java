/** All the services in one process, on an embedded broker. */
package respan.standalone.serve;
