package dev.inklut.device.replay;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.panel.Window;
import dev.inklut.device.virtual.Inspector;
import dev.inklut.model.text.Figures;
import org.jspecify.annotations.Nullable;

/** Finds a window whose width is not that of its data, which shears every line. A driver may fill one in several writes. */
final class WindowFitRule {
    private final ReplayFindings remarks;
    private final @Nullable Fill[] open = new Fill[2];

    /** What has gone into one plane's window since its first byte. */
    private static final class Fill {
        final Window window;
        final int windowLine;
        int bytes;
        boolean crossesLines;
        int overrunLine;
        String overrun = "";

        Fill(Window window, int windowLine) {
            this.window = window;
            this.windowLine = windowLine;
        }
    }

    WindowFitRule(ReplayFindings remarks) {
        this.remarks = remarks;
    }

    /** Hears of a write, and of the line that set its window's width. */
    void wrote(Inspector.PlaneWrite write, int windowLine) {
        int plane = write.old() ? 0 : 1;
        Fill fill = open[plane];
        if (fill == null || write.fromStart() || !fill.window.equals(write.window())) {
            close(plane);
            fill = new Fill(write.window(), windowLine);
            open[plane] = fill;
        }
        fill.bytes += write.length();
        fill.crossesLines |=
                write.alongLines() && write.length() > write.window().width() / 8;
    }

    /** The last write was longer than its window. That is told only if the width does not explain it. */
    void overran(boolean old, int line, String what) {
        Fill fill = requireNonNull(open[old ? 0 : 1]);
        fill.overrunLine = line;
        fill.overrun = what;
    }

    /** Ends a plane's window, and returns whether its width was wrong. */
    boolean close(int plane) {
        Fill fill = open[plane];
        open[plane] = null;
        if (fill == null) {
            return false;
        }
        int width = fill.window.width() / 8;
        int lines = meantLines(fill);
        int fitting = fill.bytes / lines;
        // Whole lines of the window's own width are as likely a short picture, unless the other width is the next one.
        boolean sheared = fill.crossesLines
                && lines > 1
                && fill.bytes % lines == 0
                && fitting != width
                && (fill.bytes % width != 0 || Math.abs(fitting - width) == 1);
        if (sheared) {
            remarks.add(
                    ReplayRule.WINDOW_WIDTH,
                    fill.windowLine,
                    "the window is " + Figures.count(Math.abs(width - fitting), "byte") + " too "
                            + (width > fitting ? "wide" : "narrow") + ": it has " + Figures.count(width, "byte")
                            + " a line, and the data fills " + lines + " lines with " + fitting + " each");
        } else if (!fill.overrun.isEmpty()) {
            remarks.add(ReplayRule.WINDOW_OVERRUN, fill.overrunLine, fill.overrun);
        }
        return sheared;
    }

    /** A driver that gives the width where the last column belongs often does so with the height too, and then fills a line less. */
    private static int meantLines(Fill fill) {
        int lines = fill.window.height();
        int width = fill.window.width() / 8;
        return fill.bytes % width != 0 && fill.bytes == (width - 1) * (lines - 1) ? lines - 1 : lines;
    }
}
