package respan.engine.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static respan.engine.risk.SimpleHazards.area;
import static respan.engine.risk.SimpleHazards.earthquake;
import static respan.engine.risk.SimpleHazards.fault;
import static respan.engine.risk.SimpleHazards.flow;
import static respan.engine.risk.SimpleHazards.sources;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import respan.engine.Fixtures;
import respan.engine.network.Network;
import respan.engine.restoration.Forecaster;
import respan.model.damage.Assessment;
import respan.model.event.EventType;
import respan.model.region.Metric;
import respan.model.region.Policy;
import respan.model.region.Region;
import respan.model.region.Settings;
import respan.model.result.Statistic;
import respan.model.risk.Evidence;
import respan.model.risk.ExactRisk;
import respan.model.risk.Sources;

class ExactInferenceTest {
    private static ExactRisk exact(Region region, Sources sources, Evidence evidence) {
        return new ExactInference(region, new Network(region), region.settings(), sources, 2).given(evidence);
    }

    private static Evidence destinationCutOff(Region region) {
        return new Evidence(List.of(region.trips().get(0).destination()), List.of(), List.of(), 0);
    }

    @Test
    void aQuakeCutsARoadOnlyWhileAFloodsDamageLasts() {
        Region region = SmallRegions.of(List.of("A rock o d", "B weak o d"), "o d 1");
        double closes = earthquake(region, 45.1, 10, 6.5).bridges().get(1).pClosed();
        ExactRisk exact = exact(
                region,
                sources(fault(45.1, 10, 6.5, 0.001), flow("river", EventType.FLOOD, 1000)),
                destinationCutOff(region));

        // The flood's bridge is down for a fifth of a year, in which the quake must close the other.
        Map<String, Double> rates = exact.connectivityLoss().get(0).ratePerYear();
        assertThat(rates.get("floodFirst")).isCloseTo(0.001 * 0.2 * 0.001 * closes, withinPercentage(0.2));
        assertThat(rates.get("earthquake")).isZero();
        assertThat(rates.get("flood")).isZero();
        assertThat(exact.posterior().pEarlierDamage()).isEqualTo(1);
    }

    @Test
    void oneEarthquakeMatchesItsForecastAndItsAssessment() {
        Region region =
                SmallRegions.of(List.of("A weak o m", "B firm o m", "C weak m d", "D weak m d", "E firm o d"), "o d 1");
        Assessment quake = earthquake(region, 45.05, 10, 6.5);
        Evidence secondBridgeClosed = new Evidence(List.of(), List.of(1), List.of(), 0);
        ExactRisk exact = exact(region, sources(fault(45.05, 10, 6.5, 0.01)), secondBridgeClosed);
        Settings settings = new Settings(2, Policy.SEVERITY_FIRST, Metric.CONNECTIVITY, 60_000, 1, 0, 500);
        Statistic connected = Forecaster.forecast(Fixtures.episode(region, settings, quake), 2, (done, soFar) -> {})
                .forecast()
                .qInitial();

        assertThat(exact.connectivityLoss().get(0).ratePerYear().get("earthquake") / 0.01)
                .isCloseTo(1 - connected.mean(), within(4 * connected.se()));
        assertThat(exact.posterior().ratePerYear() / 0.01)
                .isCloseTo(quake.bridges().get(1).pClosed(), withinPercentage(0.2));
    }

    @Test
    void evidenceWeighsMagnitudesByBayesRule() {
        Region region = SmallRegions.of(List.of("A weak o d"), "o d 1");
        double[] joint = new double[2];
        for (double magnitude = 5.025; magnitude < 6; magnitude += 0.05) {
            joint[magnitude < 5.5 ? 0 : 1] += Math.pow(10, -magnitude)
                    * earthquake(region, 45.1, 10, magnitude).bridges().get(0).pClosed();
        }
        Sources sources = sources(area(List.of(new Sources.Corner(45.1, 10)), 5, 6, 0.01));
        ExactRisk.Cause larger = exact(region, sources, destinationCutOff(region))
                .posterior()
                .causes()
                .get(1);

        assertThat(larger.minMagnitude()).isEqualTo(5.5);
        assertThat(larger.probability()).isCloseTo(joint[1] / (joint[0] + joint[1]), within(0.001));
    }
}
