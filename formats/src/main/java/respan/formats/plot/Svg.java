package respan.formats.plot;

import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import respan.formats.text.Decimals;

/** The SVG markup that charts and maps share. Words are escaped here; content is markup, and is not. */
public final class Svg {
    private Svg() {}

    /** A file of its own, whose title a browser shows on its tab. */
    static String file(String title, int width, int height, String content) {
        return root(width, height, "", "<title>" + escapeXml10(title) + "</title>", content);
    }

    /** A figure inside a page. Its label is for screen readers: a title would pop up under the pointer. */
    public static String figure(String label, int width, int height, String content) {
        return root(width, height, " aria-label='" + escapeXml10(label) + "'", "", content);
    }

    /** One line of text, centred on y. The anchor is start, middle or end. */
    public static String text(double x, double y, String anchor, String words) {
        return "<text x='" + Decimals.fixed(x, 1) + "' y='" + Decimals.fixed(y + 4, 1) + "' text-anchor='" + anchor
                + "'>" + escapeXml10(words) + "</text>";
    }

    private static String root(int width, int height, String label, String title, String content) {
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + width + " " + height + "' role='img'" + label
                + " font-family='sans-serif' font-size='12' fill='#39444f'>" + title
                + "<rect width='100%' height='100%' fill='white'/>" + content + "</svg>\n";
    }
}
