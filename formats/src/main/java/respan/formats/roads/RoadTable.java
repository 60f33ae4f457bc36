package respan.formats.roads;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import respan.engine.matching.Alignment;
import respan.formats.geo.Projection;
import respan.formats.geo.Shapes;
import respan.formats.text.Columns;
import respan.formats.text.Decimals;
import respan.formats.text.Field;
import respan.formats.text.GeoJsonTable;
import respan.formats.text.LengthUnit;
import respan.formats.text.NamedRows;
import respan.formats.text.Refusals;
import respan.formats.text.Source;
import respan.formats.text.Table;
import respan.formats.text.UniqueIds;
import respan.model.InputException;
import respan.model.Notes;
import respan.model.region.Roads;

/** Reads roads from a table of links or lines: Respan's own CSV, GMNS, GeoJSON or xlsx. */
final class RoadTable {
    private record Road(Field row, String id, RoadTags tags, List<List<Coordinate>> lines, double mapMetres) {}

    private final NamedRows table;
    private final RoadsReader.Options options;
    private final GmnsFiles gmns;
    private final Map<String, Coordinate> positions;
    private final Projection projection;
    private final Refusals refusals;
    private final Notes assumptions;
    private final Notes warnings;
    private final RoadsBuilder builder = new RoadsBuilder();
    private final UniqueIds ids = new UniqueIds();
    private final List<Way> ways = new ArrayList<>();
    private @Nullable LengthUnit lengthUnit;

    private RoadTable(Source source, RoadsReader.Options options, Notes assumptions, Notes warnings) {
        Columns columns = RoadColumns.ALL.renamed(options.columns(), warnings);
        this.table = columns.in(Table.read(source, columns, warnings));
        this.options = options;
        this.gmns = isGmns() ? GmnsFiles.read(options.beside()) : GmnsFiles.NONE;
        Field epsg = options.epsg().or(table.table().declared(Table.EPSG)).or(gmns.setting("crs"));
        this.positions = options.nodes()
                .or(gmns::nodes)
                .map(nodes -> NodeTable.read(nodes, epsg, warnings))
                .orElse(Map.of());
        this.projection = Projection.of(epsg);
        this.refusals = new Refusals(table.table().origin(), warnings);
        this.assumptions = assumptions;
        this.warnings = warnings;
    }

    static boolean matches(Source source) {
        if (GeoJsonTable.matches(source)) {
            NamedRows features = RoadColumns.ALL.in(Table.read(source, RoadColumns.ALL, new Notes()));
            AtomicInteger linesOverOthers = new AtomicInteger();
            features.forEach(row -> linesOverOthers.addAndGet(Shapes.isLine(features.cell(row, "geometry")) ? 1 : -1));
            return linesOverOthers.get() > 0;
        }
        Set<String> found = source.isJson() ? Set.of() : RoadColumns.ALL.foundIn(source);
        return found.containsAll(List.of("from", "to"))
                || (found.contains("geometry")
                        && source.opening().contains("LINESTRING")
                        && !found.contains("geometry_id"));
    }

    static RoadFile read(Source source, RoadsReader.Options options, Notes assumptions, Notes warnings) {
        return new RoadTable(source, options, assumptions, warnings).readAll();
    }

    private boolean isGmns() {
        return table.calls("id", "link_id") && table.calls("to", "to_node_id");
    }

    private boolean namesNodes() {
        return table.has("from") && table.has("to");
    }

    private RoadFile readAll() {
        if (!namesNodes() && !table.has("geometry")) {
            throw table.table()
                    .headerError(
                            "the header has no column " + (table.has("from") ? "to" : "from"),
                            "Start the table with a header that has id, from, to, minutes");
        }
        if (Stream.of(
                        "minutes",
                        "free_flow_time",
                        "geometry",
                        "length",
                        "length_m",
                        "length_km",
                        "speed",
                        "speed_kmh",
                        "speed_mph",
                        "highway")
                .noneMatch(table::has)) {
            throw table.table()
                    .headerError("the header has no column minutes", "Give minutes, or a length_m and a speed_kmh");
        }
        table.noteUnusedColumns(warnings);
        List<Road> roads = drivable();
        for (Road road : roads) {
            if (lengthUnit == null
                    && road.row().get("length").isPresent()
                    && !time(road.row()).isPresent()) {
                lengthUnit = lengthUnit(roads);
            }
            refusals.row(() -> add(road));
        }
        refusals.report();
        if (roads.isEmpty()) {
            throw new InputException(
                    table.table().origin().file(), "it holds no road that a car may use", "Name the file of roads");
        }
        Way.addAll(ways, builder);
        return builder.build(positions, node -> true, List.of(), warnings);
    }

    private List<Road> drivable() {
        List<Road> roads = new ArrayList<>();
        Map<String, Integer> passedOver = new TreeMap<>();
        table.forEach(cells -> {
            Field geometry = table.cell(cells, "geometry");
            RoadTags tags = new RoadTags(key -> table.cell(cells, key).orNull(Field::text));
            if (geometry.isPresent() && geometry.text().matches("(?is)(MULTI)?(POINT|POLYGON).*")) {
                passedOver.merge("features that are not lines", 1, Integer::sum);
            } else if (!tags.admitsCars()) {
                passedOver.merge("paths and links closed to cars", 1, Integer::sum);
            } else {
                refusals.start(() -> road(table.open(cells), tags)).ifPresent(roads::add);
            }
        });
        passedOver.forEach((what, count) -> warnings.add(table.table().origin().fileName() + " has " + count + " "
                + what + ", which are left out of the roads"));
        return roads;
    }

    private Road road(Field row, RoadTags tags) {
        Field geometry = row.get("geometry")
                .or(gmns.shapes().getOrDefault(row.get("geometry_id").orElse(Field::text, ""), row.get("geometry")));
        List<List<Coordinate>> lines =
                geometry.isPresent() || !namesNodes() ? Shapes.lines(geometry, projection) : List.of();
        double metres = lines.stream().mapToDouble(Shapes::metres).sum();
        if (lines.isEmpty()) {
            Coordinate from = positions.get(row.get("from").text());
            Coordinate to = positions.get(row.get("to").text());
            metres = from == null || to == null ? Double.NaN : Shapes.metres(List.of(from, to));
        }
        boolean numbered = !row.get("id").isPresent() && (!table.has("id") || table.calls("id", Table.FEATURE_ID));
        return new Road(
                row,
                ids.read(numbered ? row.get("id").withText(String.valueOf(row.line())) : row.get("id")),
                tags,
                lines,
                metres);
    }

    private String add(Road road) {
        Field row = road.row();
        RoadsBuilder.Directions directions = directions(road);
        RoadsBuilder.LinkPerformance service = service(road);
        if (namesNodes()) {
            Alignment shape =
                    shape(road, road.lines().stream().flatMap(List::stream).toList());
            builder.add(
                    road.id(),
                    row.get("from").text(),
                    row.get("to").text(),
                    directions,
                    service,
                    row.get("dir_flag").orElse(Field::text, "").equals("-1") ? shape.reversed() : shape);
            return road.id();
        }
        for (int part = 0; part < road.lines().size(); part++) {
            List<Coordinate> line = road.lines().get(part);
            double share = road.mapMetres() == 0 ? 1 : Shapes.metres(line) / road.mapMetres();
            ways.add(new Way(
                    road.id() + (part == 0 ? "" : "." + (part + 1)),
                    line.stream()
                            .map(point -> Decimals.fixed(point.y, 6) + "," + Decimals.fixed(point.x, 6))
                            .toList(),
                    shape(road, line),
                    directions,
                    new RoadsBuilder.LinkPerformance(
                            share * service.minutes(),
                            service.capacity(),
                            service.lanes(),
                            service.bprFactor(),
                            service.bprPower())));
        }
        return road.id();
    }

    private static Alignment shape(Road road, List<Coordinate> points) {
        return new Alignment(points, road.tags().level(), road.tags().names());
    }

    private RoadsBuilder.Directions directions(Road road) {
        Field oneway = road.row().get("oneway");
        Field directed = road.row().get("directed");
        if (oneway.isPresent() && oneway.text().matches("-1|reverse|reversible|alternating")) {
            return road.tags().directions();
        }
        if (table.calls("highway", "fclass")
                && oneway.isPresent()
                && oneway.text().matches("[FTB]")) {
            // In Geofabrik's shapefiles F, T and B mean forward, backward and both, not false and true.
            return oneway.text().equals("B")
                    ? RoadsBuilder.Directions.BOTH
                    : oneway.text().equals("F") ? RoadsBuilder.Directions.FORWARD : RoadsBuilder.Directions.BACKWARD;
        }
        // OSMnx, TNTP and GMNS list each direction as a row of its own.
        boolean rowForEachDirection =
                table.calls("from", "u") || table.calls("from", "init_node") || (isGmns() && !directed.isPresent());
        if (rowForEachDirection || directed.or(oneway).orElse(Field::bool, false)) {
            return RoadsBuilder.Directions.FORWARD;
        }
        return directed.or(oneway).isPresent() || !table.calls("highway", "highway")
                ? RoadsBuilder.Directions.BOTH
                : road.tags().directions();
    }

    private RoadsBuilder.LinkPerformance service(Road road) {
        Field row = road.row();
        Double lanes = refusals.value(row.get("lanes"), field -> field.number(0, 100, "lanes"));
        Double capacity = refusals.value(row.get("capacity"), field -> field.number(0, 1e9, "vehicles an hour"));
        if (isGmns() && capacity != null && lanes != null && lanes > 0) {
            capacity *= lanes;
        }
        return new RoadsBuilder.LinkPerformance(
                minutes(road),
                capacity,
                lanes,
                row.get("b").orElse(field -> field.number(0, 1e6, "the BPR factor"), Roads.Link.USUAL_BPR_FACTOR),
                row.get("power").orElse(field -> field.number(0, 30, "the BPR power"), Roads.Link.USUAL_BPR_POWER));
    }

    private static Field time(Field row) {
        return row.get("minutes").or(row.get("free_flow_time"));
    }

    private double minutes(Road road) {
        Field row = road.row();
        if (row.get("minutes").isPresent()
                || (table.has("minutes") && road.lines().isEmpty())) {
            return row.get("minutes").number(0, 1e6, "minutes");
        }
        if (row.get("free_flow_time").isPresent()) {
            return row.get("free_flow_time").number(0, 1e8, "the region's timeUnit") / options.timeUnit().perMinute;
        }
        return 60 * metres(road) / 1000 / speedKmh(road);
    }

    private double metres(Road road) {
        Field row = road.row();
        Field stated = row.get("length_m").or(row.get("length_km")).or(row.get("length"));
        if (stated.isPresent()) {
            LengthUnit unit = row.get("length_m").isPresent()
                    ? LengthUnit.METRE
                    : row.get("length_km").isPresent() ? LengthUnit.KILOMETRE : requireNonNull(lengthUnit);
            return unit.metres() * stated.number(0, 1e8, unit.symbol());
        }
        if (Double.isNaN(road.mapMetres())) {
            throw row.error("the link has no minutes, length or position", "Give one of them");
        }
        if (road.lines().isEmpty()) {
            assumptions.add("Roads with no length are taken as straight", road.id());
        }
        return road.mapMetres();
    }

    private double speedKmh(Road road) {
        Field row = road.row();
        Field stated = row.get("speed_kmh").or(row.get("speed_mph")).or(row.get("speed"));
        if (!Refusals.hasValue(stated) || stated.number() == 0) {
            return road.tags().speedKmh(road.id(), assumptions);
        }
        boolean unitless = !row.get("speed_kmh").or(row.get("speed_mph")).isPresent();
        if (unitless && !gmns.setting("speed").isPresent()) {
            assumptions.add(
                    "The roads' speeds have no unit and are read as km/h; if they are in mph, call their column speed_mph");
        }
        boolean miles = unitless
                ? gmns.setting("speed").orElse(Field::text, "").equalsIgnoreCase("mph")
                : !row.get("speed_kmh").isPresent();
        return stated.number(0.1, 400, miles ? "mph" : "km/h") * (miles ? RoadTags.KM_A_MILE : 1);
    }

    private LengthUnit lengthUnit(List<Road> roads) {
        double[] ratios = roads.stream()
                .filter(road -> road.mapMetres() > 0
                        && road.row().get("length").orElse(Field::text, "").matches("\\d+(\\.\\d+)?"))
                .mapToDouble(road -> road.mapMetres() / road.row().get("length").number())
                .filter(Double::isFinite)
                .toArray();
        return LengthUnitInference.unit(
                ratios,
                gmns.setting("long_length").or(table.table().declared(Table.LENGTH_UNIT)),
                table.table().origin().fileName(),
                warnings);
    }
}
