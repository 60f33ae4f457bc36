package respan.standalone.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes regions of a few bridges whose risk can be worked out by hand. */
record SmallRegion(Path folder) {
    /** Whatever reaches these models' medians closes the bridge, for a fixed 73.05 days: a fifth of a year. */
    private static final String MODELS = """
            citation: Invented
            validRange: [0, 5]
            models:
              - {id: weak, hazard: earthquake, intensity: pga, unit: g, states: [{damage: complete, median: 0.3, beta: 0.5, repairDays: 73.05}]}
              - {id: firm, hazard: earthquake, intensity: pga, unit: g, states: [{damage: complete, median: 0.45, beta: 0.5, repairDays: 73.05}]}
              - {id: rock, hazard: earthquake, intensity: pga, unit: g, states: [{damage: complete, median: 50, beta: 0.05, repairDays: 73.05}]}
              - {id: wet, hazard: flood, intensity: depth, unit: m, states: [{damage: complete, median: 1, beta: 0.05, repairDays: 73.05}]}
              - {id: mud, hazard: lahar, intensity: depth, unit: m, states: [{damage: complete, median: 1, beta: 0.05, repairDays: 73.05}]}
              - id: two-states
                hazard: earthquake
                intensity: pga
                unit: g
                states: [{damage: slight, median: 0.4, beta: 0.5, repairDays: 1}, {damage: complete, median: 1.2, beta: 0.6, repairDays: 99}]
            """;

    /** Each bridge is written "id class from to", and carries a road of its own. Trips are written "origin,destination,trips". */
    static SmallRegion of(Path folder, List<String> bridges, String... trips) throws IOException {
        SmallRegion region = new SmallRegion(Files.createDirectories(folder));
        StringBuilder inventory = new StringBuilder("id,lat,lon,class,flood_model,lahar_model,vs30,links\n");
        StringBuilder roads = new StringBuilder("id,from,to,minutes\n");
        for (int i = 0; i < bridges.size(); i++) {
            String[] words = bridges.get(i).split(" ");
            inventory.append(words[0] + ",45," + (10 + 0.02 * i) + "," + words[1] + ",wet,mud,400," + words[0] + "\n");
            roads.append(words[0] + "," + words[2] + "," + words[3] + "," + (5 + i) + "\n");
        }
        region.file("bridges.csv", inventory.toString());
        region.file("roads.csv", roads.toString());
        region.file("trips.csv", "origin,destination,trips\n" + String.join("\n", trips));
        region.file("models.yaml", MODELS);
        region.file(
                "region.yaml",
                "{id: small, bridges: bridges.csv, roads: roads.csv, trips: trips.csv, models: [models.yaml], crews: 2}");
        return region;
    }

    /** One magnitude at one place. */
    static String pointSource(double lat, double lon, double magnitude, double ratePerYear) {
        return "earthquakes: [{id: fault, corners: [{lat: %s, lon: %s}], minMagnitude: %s, maxMagnitude: %s, bValue: 1, ratePerYear: %s}]\n"
                .formatted(lat, lon, magnitude, magnitude, ratePerYear);
    }

    static String earthquake(double lat, double lon, double magnitude) {
        return "{\"type\": \"earthquake\", \"id\": \"e\", \"time\": \"2026-01-01T00:00:00Z\", \"lat\": %s, \"lon\": %s, \"magnitude\": %s}"
                .formatted(lat, lon, magnitude);
    }

    Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
