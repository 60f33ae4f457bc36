package respan.standalone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import respan.engine.damage.Assessor;
import respan.engine.network.Equilibrium;
import respan.engine.network.LossHistory;
import respan.engine.network.Network;
import respan.engine.network.Tracer;
import respan.engine.restoration.Comparison;
import respan.engine.restoration.Ledger;
import respan.formats.hazard.EventDefaults;
import respan.formats.region.RegionReader;
import respan.formats.roads.RoadsReader;
import respan.formats.text.CsvTable;
import respan.formats.text.Field;
import respan.formats.text.Source;
import respan.model.Notes;
import respan.model.damage.DamageState;
import respan.model.damage.FunctionalLoss;
import respan.model.event.EventType;
import respan.model.event.Inspection;
import respan.model.region.Metric;
import respan.model.region.Policy;
import respan.model.region.Region;
import respan.model.region.Roads;
import respan.model.region.Settings;
import respan.standalone.Cli;

/** Equilibrium, the optimiser and connectivity on other people's networks and results. */
@Tag("shared")
class PublishedNetworksTest {
    private static final Path TNTP = Cli.SHARED.resolve("data/networks/tntp");

    @TempDir
    Path folder;

    /** With a bridge on each of some links, and on its opposite. */
    private Region region(String name, IntStream links) throws IOException {
        Path net = TNTP.resolve(name + "/" + name + "_net.tntp");
        List<Roads.Link> all = RoadsReader.read(
                        Source.read(net),
                        RoadsReader.Options.plain(Field.option("epsg", null), beside -> Optional.empty()),
                        new Notes(),
                        new Notes())
                .roads()
                .links();
        Files.write(
                folder.resolve("bridges.csv"),
                Stream.concat(
                                Stream.of("id,lat,lon,links"),
                                links.mapToObj(i -> all.get(i % all.size()))
                                        .distinct()
                                        .map(link -> "b" + link.id() + ",1,1," + link.id()
                                                + all.stream()
                                                        .filter(back ->
                                                                back.from() == link.to() && back.to() == link.from())
                                                        .map(back -> "|" + back.id())
                                                        .collect(Collectors.joining())))
                        .toList());
        Files.writeString(
                folder.resolve("region.yaml"),
                "id: r\nbridges: bridges.csv\nroads: " + net + "\ntrips: "
                        + TNTP.resolve(name + "/" + name + "_trips.tntp"));
        return RegionReader.open(folder, new Notes()).region();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SiouxFalls", "Anaheim"})
    void equilibriumMatchesThePublishedFlows(String name) throws IOException {
        double published = Files.readAllLines(TNTP.resolve(name + "/" + name + "_flow.tntp")).stream()
                .skip(1)
                .map(line -> line.strip().split("\\s+"))
                .mapToDouble(cells -> Double.parseDouble(cells[2]) * Double.parseDouble(cells[3]))
                .sum();
        Equilibrium ours = new Equilibrium(new Network(region(name, IntStream.of(0))));
        System.out.printf(
                "%s: gap %.1e, total travel time off by %.4f %%%n",
                name, ours.relativeGap(), 100 * (ours.totalTravelTime() / published - 1));

        assertThat(Math.abs(ours.relativeGap())).isLessThanOrEqualTo(1e-6);
        assertThat(ours.totalTravelTime()).isCloseTo(published, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SiouxFalls", "Anaheim"})
    void aStateHasOneEquilibriumHoweverItIsReached(String name) throws IOException {
        Random random = new Random(2);
        Region region = region(name, random.ints(14, 0, 914));
        Tracer tracer = Tracer.of(new Network(region), Metric.CONGESTED);
        int count = region.inventory().bridges().size();
        LossHistory recovery = new LossHistory();
        IntStream.range(0, count)
                .forEach(bridge -> recovery.add(0, bridge, FunctionalLoss.values()[1 + random.nextInt(3)]));
        IntStream.range(0, count).forEach(bridge -> recovery.add(bridge + 1, bridge, FunctionalLoss.OPEN));
        double[] warm = tracer.trace(recovery);
        for (int day = 1; day < count; day += 3) {
            LossHistory direct = new LossHistory();
            FunctionalLoss[] losses = recovery.lossesOn(day, count);
            IntStream.range(0, count).forEach(bridge -> direct.add(0, bridge, losses[bridge]));
            assertThat(warm[day]).isCloseTo(tracer.trace(direct)[0], within(5e-4));
        }
    }

    @Test
    void optimisedIsNearExhaustiveSearchAndNeverWorseThanAnotherPolicy() throws IOException {
        double[] excess = new double[100];
        for (int seed = 0; seed < excess.length; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Region region = region(seed % 2 == 0 ? "SiouxFalls" : "Anaheim", random.ints(random.nextInt(6, 9), 0, 914));
            int crews = 1 + seed % 3;
            List<Inspection.Report> reports = region.inventory().bridges().stream()
                    .map(bridge -> new Inspection.Report(
                            bridge.id(),
                            DamageState.values()[random.nextInt(1, 5)],
                            null,
                            (double) random.nextInt(2, 200),
                            null,
                            false))
                    .toList();
            Ledger ledger = new Ledger(List.of(new Assessor(region.inventory())
                    .assess(EventDefaults.readAt(Instant.EPOCH)
                            .event(EventType.INSPECTION, null, new Inspection(reports), new Notes()))
                    .orElseThrow()));
            Network network = new Network(region);
            Map<Policy, Double> losses = new EnumMap<>(Policy.class);
            Comparison.of(
                            region,
                            network,
                            ledger,
                            Arrays.stream(Policy.values())
                                    .map(policy -> Settings.DEFAULTS.with(crews, policy, 1))
                                    .toList(),
                            1,
                            done -> {})
                    .forEach(entry -> losses.put(
                            entry.forecast().policy(),
                            entry.forecast().resilienceLoss().mean()));
            double least = new Exhaustive(network, reports, crews).leastLoss(new ArrayList<>());

            assertThat(losses.get(Policy.OPTIMISED))
                    .as("seed " + seed)
                    .isLessThanOrEqualTo(Collections.min(losses.values()) + 1e-6)
                    .isGreaterThan(least - 1e-4);
            excess[seed] = least < 1e-9 ? 0 : 100 * (losses.get(Policy.OPTIMISED) / least - 1);
        }
        System.out.println(
                "optimised over exhaustive, per cent: " + Arrays.stream(excess).summaryStatistics());
        assertThat(Arrays.stream(excess).average().orElseThrow()).isLessThan(1);
        assertThat(Arrays.stream(excess).max().orElseThrow()).isLessThan(5);
    }

    /** Every order, with its own crews and its own integral over a table of Q for each set of unrepaired bridges. */
    private static final class Exhaustive {
        private final List<Inspection.Report> reports;
        private final int crews;
        private final double[] functionality;

        Exhaustive(Network network, List<Inspection.Report> reports, int crews) {
            this.reports = reports;
            this.crews = crews;
            Tracer tracer = Tracer.of(network, Metric.EFFICIENCY);
            functionality = IntStream.range(0, 1 << reports.size())
                    .mapToDouble(broken -> {
                        LossHistory state = new LossHistory();
                        BitSet.valueOf(new long[] {broken}).stream()
                                .forEach(bridge -> state.add(
                                        0, bridge, reports.get(bridge).damage().usualLoss()));
                        return tracer.trace(state)[0];
                    })
                    .toArray();
        }

        double leastLoss(List<Integer> order) {
            double least = order.size() == reports.size() ? loss(order) : Double.POSITIVE_INFINITY;
            for (int bridge = 0; bridge < reports.size(); bridge++) {
                if (!order.contains(bridge)) {
                    order.add(bridge);
                    least = Math.min(least, leastLoss(order));
                    order.remove(order.size() - 1);
                }
            }
            return least;
        }

        private double loss(List<Integer> order) {
            double[] freeAt = new double[crews];
            TreeMap<Double, Integer> reopened = new TreeMap<>();
            for (int bridge : order) {
                Arrays.sort(freeAt);
                freeAt[0] += reports.get(bridge).repairDays();
                reopened.merge(freeAt[0], 1 << bridge, Integer::sum);
            }
            double loss = 0;
            double day = 0;
            int broken = functionality.length - 1;
            for (Map.Entry<Double, Integer> step : reopened.entrySet()) {
                loss += (1 - functionality[broken]) * (step.getKey() - day);
                day = step.getKey();
                broken -= step.getValue();
            }
            return loss;
        }
    }

    /** OpenQuake's partial connectivity loss is 1 − connectivity. A failed node there is a bridge on all its links here. */
    @ParameterizedTest
    @ValueSource(strings = {"demand_supply", "directed", "five_nodes_demsup_directed"})
    void connectivityLossAgreesWithOpenQuake(String name) throws IOException {
        Function<String, List<Field>> table = file -> {
            Source source = Source.read(Cli.SHARED.resolve("data/openquake/" + name + "/" + file));
            String header = source.opening()
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .findFirst()
                    .orElseThrow();
            return new CsvTable(List.of(header.split(",", -1)), List.of()).rows(source, new Notes());
        };
        List<Field> nodes = table.apply("exposure_demo_nodes.csv");
        List<Field> edges = table.apply("exposure_demo_edges.csv");
        Function<String, Stream<String>> having = purposes -> nodes.stream()
                .filter(node -> node.get("purpose").text().matches(purposes))
                .map(node -> node.get("id").text());
        Files.writeString(
                folder.resolve("region.yaml"),
                "id: oq\nbridges: bridges.csv\nroads: roads.csv\ntrips: trips.csv\nmetric: connectivity\nsamples: 1");
        write(
                "roads.csv",
                "id,from,to,minutes,oneway",
                edges.stream()
                        .map(edge -> edge.get("id").text() + ","
                                + edge.get("start_node").text() + ","
                                + edge.get("end_node").text() + ",1,"
                                + edge.get("graphtype").isPresent()));
        write(
                "trips.csv",
                "origin,destination,trips",
                having.apply("source|TAZ")
                        .flatMap(origin ->
                                having.apply("demand|TAZ").map(destination -> origin + "," + destination + ",1")));
        write(
                "bridges.csv",
                "id,lat,lon,links",
                Stream.concat(nodes.stream(), edges.stream())
                        .map(asset -> asset.get("id").text())
                        .map(id -> id + ",1,1,"
                                + edges.stream()
                                        .filter(edge -> Stream.of("id", "start_node", "end_node")
                                                .anyMatch(column ->
                                                        edge.get(column).text().equals(id)))
                                        .map(edge -> edge.get("id").text())
                                        .collect(Collectors.joining("|"))));

        assertThat(table.apply("expected/infra-event_pcl.csv")).hasSize(2).allSatisfy(expected -> {
            String sites = table.apply("expected/Damage_by_Asset_and_Event.csv").stream()
                    .filter(row -> row.get("event_id").number()
                            == expected.get("event_id").number())
                    .map(row -> "{\"bridge\": \"" + row.get("id").text() + "\", \"damage\": \""
                            + (row.get("non_operational").bool() ? "complete" : "none") + "\"}")
                    .collect(Collectors.joining(","));
            Path event = Files.writeString(
                    folder.resolve("event.json"), "{\"type\": \"inspection\", \"sites\": [" + sites + "]}");
            assertThat(1
                            - Cli.succeed("run", folder, event, "--json")
                                    .json()
                                    .at("/qInitial/mean")
                                    .asDouble())
                    .isCloseTo(expected.get("PCL").number(), within(1e-6));
        });
    }

    private void write(String name, String header, Stream<String> rows) throws IOException {
        Files.write(folder.resolve(name), Stream.concat(Stream.of(header), rows).toList());
    }
}
