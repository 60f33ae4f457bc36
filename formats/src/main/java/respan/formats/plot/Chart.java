package respan.formats.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import respan.formats.text.Decimals;

/**
 * One panel of an SVG plot, with a grid, a title above and a legend below. Points are in the units of the axes, and a
 * colour is a place in the Okabe–Ito palette, whose colours stay apart with any colour vision.
 */
public final class Chart {
    public static final int BLUE = 0;
    public static final int GREEN = 2;
    public static final int RED = 3;
    public static final int BLACK = 6;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000000");

    /** The usual size of the plotting area, in pixels. */
    public static final int WIDTH = 400;

    public static final int HEIGHT = 240;
    private static final int LEFT = 56;
    private static final int RIGHT = 24;
    private static final int TOP = 34;
    private static final int BOTTOM = 52;
    private static final int LINE = 17;
    private static final int TRACE_STEPS = 160;

    public record Point(double x, double y) {}

    private final String title;
    private final Axis across;
    private final Axis up;
    private final int width;
    private final int height;
    private final StringBuilder background = new StringBuilder();
    private final StringBuilder svg = new StringBuilder();
    private int keys;

    public Chart(String title, String xLabel, Axis across, Axis up) {
        this(title, xLabel, across, up, WIDTH, HEIGHT);
    }

    public Chart(String title, String xLabel, Axis across, Axis up, int width, int height) {
        this.title = title;
        this.across = across;
        this.up = up;
        this.width = width;
        this.height = height;
        svg.append(Svg.text(LEFT, TOP - 16, "start", title));
        svg.append(Svg.text(LEFT + width / 2.0, TOP + height + 30, "middle", xLabel));
        for (double tick : up.ticks(7)) {
            segment(new Point(across.least(), tick), new Point(across.most(), tick), "stroke='#dfe3e8'");
            labelRow(tick, up.label(tick));
        }
        for (double tick : across.ticks(Math.max(7, width / 70))) {
            segment(new Point(tick, up.least()), new Point(tick, up.most()), "stroke='#dfe3e8'");
            svg.append(Svg.text(x(tick), TOP + height + 12, "middle", across.label(tick)));
        }
    }

    /** Points of a function, evenly spaced along the x axis. */
    public List<Point> trace(DoubleUnaryOperator function) {
        return IntStream.rangeClosed(0, TRACE_STEPS)
                .mapToObj(step -> across.at((double) step / TRACE_STEPS))
                .map(x -> new Point(x, function.applyAsDouble(x)))
                .toList();
    }

    /** A line with an empty name stays out of the legend. */
    public Chart line(String name, List<Point> points, int colour, boolean dashed) {
        String stroke = "fill='none' stroke='" + colour(colour) + "' stroke-width='2'"
                + (dashed ? " stroke-dasharray='5 3'" : "");
        svg.append("<polyline " + stroke + " points='" + corners(points) + "'/>");
        if (!name.isEmpty()) {
            int left = LEFT + keys % 2 * width / 2;
            int level = TOP + height + BOTTOM + keys / 2 * LINE;
            svg.append("<path " + stroke + " d='M" + left + " " + level + "h18'/>");
            svg.append(Svg.text(left + 23, level, "start", name));
            keys++;
        }
        return this;
    }

    public void band(List<Point> lower, List<Point> upper, int colour) {
        List<Point> outline = new ArrayList<>(upper);
        Collections.reverse(outline);
        outline.addAll(lower);
        svg.append("<polygon fill='" + colour(colour) + "' opacity='.15' points='" + corners(outline) + "'/>");
    }

    public void dots(List<Point> points, int colour) {
        points.forEach(point -> svg.append("<circle r='2.8' fill='" + colour(colour) + "' cx='"
                + Decimals.fixed(x(point.x()), 1) + "' cy='" + Decimals.fixed(y(point.y()), 1) + "'/>"));
    }

    public void errorBar(double x, double low, double high, int colour) {
        segment(new Point(x, low), new Point(x, high), "stroke='" + colour(colour) + "'");
    }

    /** A dotted vertical line, with words above the plotting area. */
    public void marker(double x, String words) {
        segment(new Point(x, up.least()), new Point(x, up.most()), "stroke='#66727e' stroke-dasharray='2 3'");
        svg.append(Svg.text(x(x), TOP - 10, "middle", words));
    }

    /** A rectangle in a CSS colour, with words in its middle, over the grid. */
    public void bar(Point lowerLeft, Point upperRight, String fill, String words) {
        svg.append(rectangle(lowerLeft, upperRight, fill));
        if (!words.isEmpty()) {
            double middle = (x(lowerLeft.x()) + x(upperRight.x())) / 2;
            svg.append(Svg.text(middle, (y(lowerLeft.y()) + y(upperRight.y())) / 2, "middle", words));
        }
    }

    /** One cell of a heat map in a CSS colour, under the grid. */
    public void cell(Point lowerLeft, Point upperRight, String fill) {
        background.append(rectangle(lowerLeft, upperRight, fill));
    }

    /** Words beside the y axis. */
    public void labelRow(double y, String words) {
        svg.append(Svg.text(LEFT - 6, y(y), "end", words));
    }

    /** This panel alone, for use inside a page. */
    public String figure(String label) {
        return Svg.figure(label, LEFT + width + RIGHT, outerHeight(keys), markup());
    }

    /** A file of panels, two to a row. */
    public static String svg(List<Chart> panels) {
        return svg("", 2, panels);
    }

    /** A file of panels of one width, in rows under a heading, which may be empty. */
    public static String svg(String heading, int columns, List<Chart> panels) {
        int panelWidth = LEFT + panels.get(0).width + RIGHT;
        int mostKeys = panels.stream().mapToInt(panel -> panel.keys).max().orElseThrow();
        StringBuilder page = new StringBuilder(heading.isEmpty() ? "" : Svg.text(20, 16, "start", heading));
        int top = 0;
        int bottom = heading.isEmpty() ? 0 : 24;
        for (int i = 0; i < panels.size(); i++) {
            top = i % columns == 0 ? bottom : top;
            bottom = Math.max(bottom, top + panels.get(i).outerHeight(mostKeys));
            page.append("<g transform='translate(" + i % columns * panelWidth + " " + top + ")'>");
            page.append(panels.get(i).markup()).append("</g>");
        }
        String title = heading.isEmpty() ? panels.get(0).title : heading;
        return Svg.file(title, Math.min(columns, panels.size()) * panelWidth, bottom, page.toString());
    }

    private String markup() {
        // Smoothed edges would leave pale seams between the cells.
        return (background.isEmpty() ? "" : "<g shape-rendering='crispEdges'>" + background + "</g>") + svg;
    }

    private int outerHeight(int legendKeys) {
        return TOP + height + BOTTOM + (legendKeys + 1) / 2 * LINE;
    }

    private static String colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    private void segment(Point from, Point to, String stroke) {
        svg.append("<polyline " + stroke + " points='" + corners(List.of(from, to)) + "'/>");
    }

    private String rectangle(Point low, Point high, String fill) {
        return "<rect x='" + Decimals.fixed(x(low.x()), 1) + "' y='" + Decimals.fixed(y(high.y()), 1) + "' width='"
                + Decimals.fixed(x(high.x()) - x(low.x()), 2) + "' height='"
                + Decimals.fixed(y(low.y()) - y(high.y()), 1) + "' fill='" + fill + "'/>";
    }

    private String corners(List<Point> points) {
        return points.stream()
                .map(point -> Decimals.fixed(x(point.x()), 1) + "," + Decimals.fixed(y(point.y()), 1))
                .collect(Collectors.joining(" "));
    }

    private double x(double value) {
        return LEFT + width * across.share(value);
    }

    private double y(double value) {
        return TOP + height * (1 - up.share(value));
    }
}
