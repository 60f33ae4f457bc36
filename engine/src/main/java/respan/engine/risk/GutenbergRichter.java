package respan.engine.risk;

import java.util.ArrayList;
import java.util.List;
import respan.model.risk.Sources;

/**
 * The Gutenberg–Richter distribution truncated at two magnitudes; beta is the b-value times ln 10. If the two are
 * equal, every earthquake has that magnitude.
 */
record GutenbergRichter(double least, double most, double beta) {
    /** A part of the range, and the share of earthquakes in it. */
    record Bin(GutenbergRichter range, double share) {}

    static GutenbergRichter of(Sources.Area area) {
        return new GutenbergRichter(area.minMagnitude(), area.maxMagnitude(), area.beta());
    }

    double quantile(double share) {
        return least - Math.log1p(share * Math.expm1(-beta * (most - least))) / beta;
    }

    /** Splits the range at the multiples of a width in magnitude. */
    List<Bin> bins(double width) {
        if (least == most) {
            return List.of(new Bin(this, 1));
        }
        List<Bin> bins = new ArrayList<>();
        for (double from = least; from < most; ) {
            double to = Math.min(most, (Math.floor(from / width + 1e-9) + 1) * width);
            bins.add(new Bin(new GutenbergRichter(from, to, beta), shareBelow(to) - shareBelow(from)));
            from = to;
        }
        return bins;
    }

    private double shareBelow(double magnitude) {
        return Math.expm1(-beta * (magnitude - least)) / Math.expm1(-beta * (most - least));
    }
}
