package respan.formats.result;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.formats.plot.Axis;
import respan.formats.plot.Svg;
import respan.formats.text.Decimals;
import respan.model.damage.Assessment;
import respan.model.damage.BridgeDamage;
import respan.model.event.Intensity;
import respan.model.region.Bridge;
import respan.model.region.Region;
import respan.model.result.BridgeRisk;

/** Draws a region: its roads, and its bridges by chance of closure or by the strength of a hazard. */
final class RegionMap {
    private static final int WIDTH = 760;
    private static final int TALLEST = 520;
    private static final int LEGEND_HEIGHT = 34;
    private static final int MANY_BRIDGES = 300;

    /** A class of a legend, from its least value up. Greater values are darker and larger, so grey print keeps them apart. */
    private record LegendClass(double from, String name, String colour, double radius) {}

    private static final List<LegendClass> CLOSURE = List.of(
            new LegendClass(0, "under 1 %", "#8fa3b3", 3),
            new LegendClass(0.01, "1 to 10 %", "#f2c14e", 4),
            new LegendClass(0.1, "10 to 50 %", "#e8772e", 5),
            new LegendClass(0.5, "50 to 90 %", "#b5233f", 6),
            new LegendClass(0.9, "over 90 %", "#40104f", 7));
    private static final List<String> BLUES = List.of("#c6dbef", "#8fc2de", "#4f9bcb", "#2170b4", "#08306b");

    private final Region region;
    private final MapExtent extent;
    private final double width;
    private final double height;
    private final double scale;
    private boolean roadsDefined;

    RegionMap(Region region) {
        this.region = region;
        this.extent = MapExtent.of(region);
        this.height = Math.min(TALLEST, WIDTH / extent.widthOverHeight());
        this.width = height * extent.widthOverHeight();
        this.scale = region.inventory().bridges().size() > MANY_BRIDGES ? 0.55 : 1;
    }

    String closure(List<BridgeRisk> risks) {
        Map<Bridge, Double> chances = new LinkedHashMap<>();
        StringBuilder unknown = new StringBuilder();
        for (BridgeRisk risk : risks) {
            if (risk.damage() == null) {
                unknown.append(diamond(at(risk.bridge().lon(), risk.bridge().lat()), 4 * scale));
            } else {
                chances.put(risk.bridge(), risk.damage().pClosed());
            }
        }
        double x = 12 + 118.0 * CLOSURE.size();
        unknown.append(diamond(x + " " + legendY(), 5));
        return map(
                "Map of the bridges by chance of closure",
                "<path class='unknown' fill='white' stroke='#1c2530' d='" + unknown + "'/>"
                        + Svg.text(x + 12, legendY(), "start", "not covered: unknown")
                        + bands(CLOSURE, chances));
    }

    /** A map of the event's intensity at the bridges that it covers. */
    String footprint(Assessment event, Intensity intensity) {
        Map<String, Integer> positions = region.inventory().positions();
        Map<Bridge, Double> strengths = new LinkedHashMap<>();
        for (BridgeDamage damage : event.bridges()) {
            Double value = damage.intensities().get(intensity);
            if (value != null) {
                strengths.put(region.inventory().bridges().get(requireNonNull(positions.get(damage.bridge()))), value);
            }
        }
        double step = Axis.roundStep(Math.max(1e-3, Collections.max(strengths.values()) / BLUES.size()));
        List<LegendClass> bands = IntStream.range(0, BLUES.size())
                .mapToObj(i -> new LegendClass(
                        i * step,
                        "from " + Decimals.significant(i * step) + " " + intensity.unit(),
                        BLUES.get(i),
                        4 + i))
                .toList();
        return map("Map of " + intensity.label() + " at the bridges", bands(bands, strengths));
    }

    private String bands(List<LegendClass> bands, Map<Bridge, Double> values) {
        StringBuilder svg = new StringBuilder();
        for (int i = 0; i < bands.size(); i++) {
            LegendClass band = bands.get(i);
            double below = i + 1 < bands.size() ? bands.get(i + 1).from() : Double.POSITIVE_INFINITY;
            String places = values.entrySet().stream()
                    .filter(entry -> entry.getValue() >= band.from() && entry.getValue() < below)
                    .map(entry -> "M" + at(entry.getKey().lon(), entry.getKey().lat()) + "h0")
                    .collect(Collectors.joining());
            double x = 12 + 118.0 * i;
            svg.append(dots(places, band.colour(), band.radius() * scale))
                    .append(dots("M" + x + " " + legendY() + "h0", band.colour(), band.radius()))
                    .append(Svg.text(x + 12, legendY(), "start", band.name()));
        }
        return svg.toString();
    }

    /** The roads are written into the page once, and later maps refer to them. */
    private String map(String label, String content) {
        String roads = roadsDefined
                ? "<use href='#roads'/>"
                : RoadLines.of(region.roads()).lines().stream()
                        .map(ends -> "M" + at(ends[0], ends[1]) + "L" + at(ends[2], ends[3]))
                        .collect(Collectors.joining(
                                "",
                                "<path id='roads' fill='none' stroke='#b4bec8' stroke-width='" + (scale < 1 ? 0.5 : 1.5)
                                        + "' d='",
                                "'/>"));
        roadsDefined = true;
        return Svg.figure(label, WIDTH, (int) height + LEGEND_HEIGHT, roads + content);
    }

    /** Dots as lines of no length with round ends, in one path: far less markup than thousands of circles. */
    private static String dots(String path, String colour, double radius) {
        return path.isEmpty()
                ? ""
                : "<path stroke='" + colour + "' stroke-linecap='round' stroke-width='" + Decimals.fixed(2 * radius, 1)
                        + "' d='" + path + "'/>";
    }

    private static String diamond(String centre, double radius) {
        return "M" + centre + "m0 -R l R R -R R -R -Rz".replace("R", Decimals.fixed(radius, 1));
    }

    private int legendY() {
        return (int) Math.round(height + LEGEND_HEIGHT / 2.0);
    }

    private String at(double lon, double lat) {
        double x =
                (WIDTH - width) / 2 + width * (extent.unwrapped(lon) - extent.west()) / (extent.east() - extent.west());
        double y = height * (extent.north() - lat) / (extent.north() - extent.south());
        return Decimals.fixed(x, 1) + " " + Decimals.fixed(y, 1);
    }
}
