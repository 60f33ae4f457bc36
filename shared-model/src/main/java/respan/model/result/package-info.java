/**
 * The answers about one episode: the recovery forecast, the dispatch plan, bridges' condition, routes, access and
 * inspection priorities.
 */
package respan.model.result;
