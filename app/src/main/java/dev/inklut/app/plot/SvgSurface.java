package dev.inklut.app.plot;

import dev.inklut.model.text.Figures;
import dev.inklut.model.text.Names;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws into the text of an SVG file. */
final class SvgSurface implements Surface {
    private final StringBuilder out = new StringBuilder();

    SvgSurface(int width, int height) {
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + width + " " + height + "\" font-family=\"sans-serif\" font-size=\"" + FONT_SIZE
                + "\">\n");
    }

    @Override
    public void fill(double x, double y, double width, double height, int color) {
        out.append("<rect" + number("x", x) + number("y", y) + number("width", width) + number("height", height)
                + paint("fill", color) + "/>\n");
    }

    @Override
    public void stroke(double[] xs, double[] ys, int count, int color, double width, boolean dashed) {
        String points = IntStream.range(0, count)
                .mapToObj(at -> Figures.number(xs[at], 1) + "," + Figures.number(ys[at], 1))
                .collect(Collectors.joining(" "));
        out.append("<polyline fill=\"none\"" + paint("stroke", color) + number("stroke-width", width)
                + (dashed ? " stroke-dasharray=\"4 3\"" : "") + " points=\"" + points + "\"/>\n");
    }

    @Override
    public void text(String text, double x, double y, int color, double anchor) {
        String escaped =
                Names.oneLine(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        out.append("<text" + number("x", x) + number("y", y + 4) + paint("fill", color) + " text-anchor=\""
                + (anchor == LEFT ? "start" : anchor == RIGHT ? "end" : "middle") + "\">" + escaped + "</text>\n");
    }

    String finish() {
        return out + "</svg>\n";
    }

    private static String number(String name, double value) {
        return " " + name + "=\"" + Figures.number(value, 2) + "\"";
    }

    private static String paint(String name, int color) {
        return " " + name + "=\"#" + HexFormat.of().toHexDigits(color).substring(2) + "\""
                + (color >>> 24 == 0xFF ? "" : number(name + "-opacity", (color >>> 24) / 255.0));
    }
}
