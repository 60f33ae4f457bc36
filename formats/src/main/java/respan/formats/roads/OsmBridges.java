package respan.formats.roads;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import respan.engine.matching.Alignment;
import respan.formats.geo.Shapes;
import respan.model.region.Bridge;
import respan.model.region.Crossing;

/** Makes an inventory of the ways marked as bridges. Mappers cut one bridge into several ways; those are joined again. */
final class OsmBridges {
    private static final Pattern YEAR = Pattern.compile("1\\d{3}|20\\d\\d");

    private OsmBridges() {}

    /** The three lists have one entry for each way, in the same order. */
    static List<Bridge> of(List<Way> ways, List<RoadTags> tags, List<List<String>> links) {
        Map<String, Integer> uses = Way.uses(ways);
        Map<String, List<Integer>> endingAt = new HashMap<>();
        List<Integer> marked = IntStream.range(0, ways.size())
                .filter(way -> tags.get(way).level() == Alignment.Level.BRIDGE)
                .boxed()
                .toList();
        marked.forEach(way -> ways.get(way).ends().stream()
                .filter(node -> uses.getOrDefault(node, 0) == 2)
                .forEach(node ->
                        endingAt.computeIfAbsent(node, key -> new ArrayList<>()).add(way)));
        Set<Integer> seen = new HashSet<>();
        List<Bridge> bridges = new ArrayList<>();
        for (int first : marked) {
            if (seen.add(first)) {
                List<Integer> parts = new ArrayList<>(List.of(first));
                for (int i = 0; i < parts.size(); i++) {
                    for (String end : ways.get(parts.get(i)).ends()) {
                        endingAt.getOrDefault(end, List.of()).stream()
                                .filter(seen::add)
                                .forEach(parts::add);
                    }
                }
                bridges.add(bridge(
                        parts.stream().map(ways::get).toList(),
                        tags.get(first),
                        parts.stream().flatMap(part -> links.get(part).stream()).toList()));
            }
        }
        return bridges;
    }

    private static Bridge bridge(List<Way> parts, RoadTags tags, List<String> links) {
        List<Coordinate> points =
                parts.stream().flatMap(part -> part.shape().points().stream()).toList();
        Matcher year = YEAR.matcher(tags.get("start_date"));
        return new Bridge(
                "way-" + parts.get(0).id(),
                points.stream().mapToDouble(point -> point.y).average().orElseThrow(),
                points.stream().mapToDouble(point -> point.x).average().orElseThrow(),
                Stream.of("bridge:name", "name", "ref")
                        .map(tags.tags())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                null,
                null,
                null,
                null,
                null,
                year.lookingAt() ? Integer.valueOf(year.group()) : null,
                parts.stream()
                        .mapToDouble(part -> Shapes.metres(part.shape().points()))
                        .sum(),
                null,
                null,
                null,
                Crossing.UNKNOWN,
                links);
    }
}
