package respan.engine.risk;

import java.util.ArrayList;
import java.util.List;
import respan.engine.hazard.Earth;
import respan.engine.statistics.KeyedRandom;
import respan.model.event.PointSource;
import respan.model.risk.Sources;

/**
 * The aftershocks of one mainshock (Reasenberg and Jones 1989, Science 243): Omori's decay in time and
 * Gutenberg–Richter magnitudes, none larger than the mainshock. Epicentres are uniform in a disc whose diameter is the
 * rupture's length.
 */
record AftershockSequence(Sources.Aftershocks model, double mainMagnitude) {
    double expectedCount() {
        return productivity() * decayIntegral(model.days());
    }

    List<Generator.Timed> draw(PointSource mainshock, long key) {
        List<Generator.Timed> events = new ArrayList<>();
        GutenbergRichter magnitudes =
                new GutenbergRichter(model.minMagnitude(), mainMagnitude, model.b() * Math.log(10));
        // Measured by the expected count so far, arrivals are a Poisson process of rate 1; dayOf converts to days.
        double count = -Math.log(KeyedRandom.uniform(key));
        while (count < expectedCount()) {
            long own = KeyedRandom.key(key, events.size());
            double degrees = Math.toDegrees(
                    ruptureLengthKm() / 2 * Math.sqrt(KeyedRandom.uniform(own, "radius")) / Earth.RADIUS_KM);
            double bearing = 2 * Math.PI * KeyedRandom.uniform(own, "bearing");
            events.add(new Generator.Timed(
                    dayOf(count / productivity()),
                    new PointSource(
                            Math.max(-90, Math.min(90, mainshock.lat() + degrees * Math.cos(bearing))),
                            Math.IEEEremainder(
                                    mainshock.lon()
                                            + degrees * Math.sin(bearing) / Math.cos(Math.toRadians(mainshock.lat())),
                                    360),
                            mainshock.depthKm(),
                            magnitudes.quantile(KeyedRandom.uniform(own, "magnitude")),
                            mainshock.rake(),
                            mainshock.model())));
            count -= Math.log(KeyedRandom.uniform(own));
        }
        return events;
    }

    /** Wells and Coppersmith (1994): subsurface length, for all mechanisms. */
    private double ruptureLengthKm() {
        return Math.pow(10, -2.44 + 0.59 * mainMagnitude);
    }

    private double productivity() {
        return Math.pow(10, model.a())
                * Math.max(0, Math.pow(10, model.b() * (mainMagnitude - model.minMagnitude())) - 1);
    }

    private double decayIntegral(double day) {
        double logTime = Math.log1p(day / model.cDays());
        double power = 1 - model.p();
        return power == 0 ? logTime : Math.pow(model.cDays(), power) * Math.expm1(power * logTime) / power;
    }

    private double dayOf(double integral) {
        double power = 1 - model.p();
        return model.cDays()
                * Math.expm1(
                        power == 0 ? integral : Math.log1p(integral * power / Math.pow(model.cDays(), power)) / power);
    }
}
