package respan.model.region;

/** The demand of one origin-destination pair. Nodes are given by index in the list of nodes. */
public record Trip(int origin, int destination, double trips) {}
