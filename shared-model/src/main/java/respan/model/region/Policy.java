package respan.model.region;

/** The order in which crews take damaged bridges. Ties fall to severity-first. */
public enum Policy implements PolicyName {
    /** Heaviest functional loss, then shortest repair, then bridge id. */
    SEVERITY_FIRST,
    SHORTEST_FIRST,
    /** Most trips carried in the intact network. */
    BUSIEST_FIRST,
    RANDOM,
    /** The region's own list, then the bridges that it leaves out. */
    PRIORITY_LIST,
    /** Most Q regained for each crew-day, alone or with the bridges in series with it. */
    GREEDY,
    /** A search on resilience loss, from the best of the others. */
    OPTIMISED
}
