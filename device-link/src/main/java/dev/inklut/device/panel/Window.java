package dev.inklut.device.panel;

import dev.inklut.model.InputException;
import java.util.Arrays;

/** A rectangle of pixels. */
public record Window(int x, int y, int width, int height) {
    /** All of a panel's RAM, padding included. */
    public static Window ram(Panel panel) {
        return new Window(0, 0, 8 * panel.lineBytes(), panel.height());
    }

    /**
     * Reads "X,Y,W,H".
     *
     * @throws InputException if it is not four whole numbers
     */
    public static Window parse(String text) {
        if (!text.matches("\\d{1,5}(, ?\\d{1,5}){3}")) {
            throw new InputException("'" + text + "' is not a window; give X,Y,W,H in pixels");
        }
        int[] numbers =
                Arrays.stream(text.split(", ?", -1)).mapToInt(Integer::parseInt).toArray();
        return new Window(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    /**
     * Where this window, as the user sees it, lies in RAM, widened to whole bytes.
     *
     * @throws InputException if it is empty or not within the panel
     */
    public Window inRam(Panel panel) {
        if (x < 0
                || y < 0
                || width < 1
                || height < 1
                || x + width > panel.viewWidth()
                || y + height > panel.viewHeight()) {
            throw new InputException("the window " + this + " is empty or not within " + panel.id() + ", which is "
                    + panel.viewWidth() + " x " + panel.viewHeight());
        }
        int one = panel.ramIndex(x, y);
        int other = panel.ramIndex(x + width - 1, y + height - 1);
        int left = Math.min(one % panel.width(), other % panel.width()) / 8 * 8;
        int right = Math.max(one % panel.width(), other % panel.width()) / 8 * 8 + 8;
        return new Window(
                left,
                Math.min(one, other) / panel.width(),
                right - left,
                Math.abs(one / panel.width() - other / panel.width()) + 1);
    }

    /** Whether a pixel lies within. */
    public boolean contains(int column, int line) {
        return column >= x && line >= y && column < x + width && line < y + height;
    }

    @Override
    public String toString() {
        return x + "," + y + "," + width + "," + height;
    }
}
