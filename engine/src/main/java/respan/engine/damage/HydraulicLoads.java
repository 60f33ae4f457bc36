package respan.engine.damage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import respan.engine.statistics.Normal;
import respan.model.damage.Component;
import respan.model.damage.FailureMode;
import respan.model.damage.FragilityModel;
import respan.model.event.Intensity;
import respan.model.region.Crossing;

/**
 * Turns the flow at one bridge into failure probabilities for a hydraulic model's components: scour and water level.
 */
final class HydraulicLoads {
    /**
     * The dispersion of the published scour curves in discharge. It changes no mode's own probability, only how
     * strongly a shared residual ties failures together.
     */
    private static final double BETA = 0.55;

    private static final double SUREST_DEVIATE = 8;

    private record Case(Hec18.Flow flow, double weight) {}

    private final FragilityModel.Hydraulics defaults;
    private final Map<Intensity, Double> reading;
    private final DamageExplanation explanation;
    private final Crossing crossing;

    private HydraulicLoads(
            FragilityModel.Hydraulics defaults, Map<Intensity, Double> reading, DamageExplanation explanation) {
        this.defaults = defaults;
        this.reading = reading;
        this.explanation = explanation;
        this.crossing = explanation.bridge.crossing();
    }

    /** Each mode's probability is found by quadrature, and becomes the threshold that gives it. */
    static List<Component> apply(
            FragilityModel model, Map<Intensity, Double> reading, double sigma, DamageExplanation explanation) {
        return new HydraulicLoads(requireNonNull(model.hydraulics()), reading, explanation)
                .load(model.components(), sigma);
    }

    private List<Component> load(List<Component> components, double sigma) {
        boolean overWater = requireNonNullElse(crossing.overWater(), true);
        if (crossing.overWater() == null) {
            explanation.assume("No over_water is given; the bridge is assumed to stand in the flow");
        }
        if (!overWater && !reading.containsKey(Intensity.DEPTH)) {
            return List.of();
        }
        boolean piers = explanation.hasPiers();
        if (!piers || !overWater) {
            explanation.assume(
                    "Bridges with no piers, or not over water, get no pier scour; scour at abutments is not modelled");
        }
        List<Case> cases = cases(sigma, piers && overWater);
        List<Component> loaded = new ArrayList<>();
        for (Component component : components) {
            if (component.demand() == Component.Demand.PIER_SCOUR && piers && overWater) {
                loaded.add(withChances(component, cases, sigma, scour()));
            } else if (component.demand() == Component.Demand.DECK_WATER
                    || (component.demand() == Component.Demand.PIER_WATER && piers)) {
                double deckHeight =
                        explanation.given("deck_height_m", crossing.deckHeightMetres(), defaults.deckHeightMetres());
                loaded.add(withChances(
                        component,
                        cases,
                        sigma,
                        (flow, mode) ->
                                Normal.cdf((Math.log(flow.depth() / deckHeight) - mode.threshold()) / mode.beta())));
            }
        }
        return loaded;
    }

    private ToDoubleBiFunction<Hec18.Flow, FailureMode> scour() {
        double pierWidth = explanation.given("pier_width_m", crossing.pierWidthMetres(), defaults.pierWidthMetres());
        double foundation = explanation.given(
                "foundation_depth_m", crossing.foundationDepthMetres(), defaults.foundationDepthMetres());
        explanation.use(
                "scour_before_K_m",
                Hec18.scourDepth(
                        pierWidth,
                        new Hec18.Flow(
                                requireNonNull(explanation.factors.get("flow_depth_m")),
                                requireNonNull(explanation.factors.get("flow_velocity_m_s")))));
        return (flow, mode) ->
                Hec18.chanceFactorsExceed(Math.exp(mode.threshold()) * foundation / Hec18.scourDepth(pierWidth, flow));
    }

    private static Component withChances(
            Component component, List<Case> cases, double sigma, ToDoubleBiFunction<Hec18.Flow, FailureMode> chance) {
        return component.withModes(mode -> {
            double probability = cases.stream()
                    .mapToDouble(flow -> flow.weight() * chance.applyAsDouble(flow.flow(), mode))
                    .sum();
            double deviate =
                    Math.max(-SUREST_DEVIATE, Math.min(SUREST_DEVIATE, Normal.quantile(Math.min(1, probability))));
            return mode.withCurve(-deviate * Math.hypot(BETA, sigma), BETA);
        });
    }

    /** Quadrature points for the flow, over the reading's uncertainty and, with Manning's equation, the channel's. */
    private List<Case> cases(double sigma, boolean needsVelocity) {
        boolean measured =
                reading.containsKey(Intensity.DEPTH) && (reading.containsKey(Intensity.VELOCITY) || !needsVelocity);
        double width = measured ? Double.NaN : channelWidth();
        double conveyance = Double.NaN;
        double spread = 0;
        if (!measured && reading.size() == 1) {
            explanation.assume("The event gives only "
                    + reading.keySet().iterator().next().label() + "; the rest of the flow is from Manning's equation");
            conveyance = Math.sqrt(explanation.given("slope", crossing.slope(), defaults.slope()))
                    / explanation.use("roughness", defaults.roughness());
            spread = Math.hypot(defaults.roughnessSigma(), crossing.slope() == null ? defaults.slopeSigma() / 2 : 0);
        }
        Hec18.Flow median = flow(1, width, conveyance, measured);
        explanation.use("flow_depth_m", median.depth());
        if (needsVelocity) {
            explanation.use("flow_velocity_m_s", median.velocity());
        }
        List<Case> cases = new ArrayList<>();
        for (Normal.Node error : Normal.nodes(0.1 / sigma)) {
            for (Normal.Node channel : Normal.nodes(0.2 / spread)) {
                cases.add(new Case(
                        flow(
                                Math.exp(sigma * error.deviate()),
                                width,
                                conveyance * Math.exp(spread * channel.deviate()),
                                measured),
                        error.weight() * channel.weight()));
            }
        }
        return cases;
    }

    private Hec18.Flow flow(double error, double width, double conveyance, boolean measured) {
        double discharge = error * reading.getOrDefault(Intensity.DISCHARGE, 0.0);
        double depth = error * reading.getOrDefault(Intensity.DEPTH, 0.0);
        double velocity = error * reading.getOrDefault(Intensity.VELOCITY, 0.0);
        if (measured) {
            return new Hec18.Flow(depth, velocity);
        }
        if (reading.containsKey(Intensity.DEPTH)) {
            return reading.containsKey(Intensity.DISCHARGE)
                    ? new Hec18.Flow(depth, depth == 0 ? 0 : discharge / (width * depth))
                    : Hec18.atDepth(depth, width, conveyance);
        }
        return reading.containsKey(Intensity.VELOCITY)
                ? new Hec18.Flow(velocity == 0 ? 0 : discharge / (width * velocity), velocity)
                : Hec18.atDischarge(discharge, width, conveyance);
    }

    private double channelWidth() {
        Double length = explanation.bridge.lengthMetres();
        if (crossing.channelWidthMetres() == null && length != null && length > 0) {
            explanation.assume("No channel_width_m is given; the bridge's length is assumed");
            return explanation.use("channel_width_m", length);
        }
        return explanation.given("channel_width_m", crossing.channelWidthMetres(), defaults.channelWidthMetres());
    }
}
