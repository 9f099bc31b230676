package dev.inklut.device.driver;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the windows of a plane that must be written, so that only what changed is sent. */
final class ChangedWindows {
    /** Setting a window up takes as long on a serial link as this many bytes do on SPI. */
    private static final int WINDOW_COST = 1500;

    private ChangedWindows() {}

    /** The cheapest bands of lines that cover every byte in which a plane differs from any of some others; with no others, all of it. */
    static List<Window> of(Panel panel, byte[] plane, List<byte[]> others) {
        if (others.isEmpty()) {
            return List.of(Window.ram(panel));
        }
        int lines = panel.height();
        int[] left = new int[lines];
        int[] right = new int[lines];
        Arrays.fill(left, panel.lineBytes());
        for (byte[] other : others) {
            for (int at = 0; at < plane.length; at++) {
                if (plane[at] != other[at]) {
                    int line = at / panel.lineBytes();
                    left[line] = Math.min(left[line], at % panel.lineBytes());
                    right[line] = Math.max(right[line], at % panel.lineBytes() + 1);
                }
            }
        }
        // The least cost of the lines from each one down, and the band that it starts with.
        int[] cost = new int[lines + 1];
        Window[] band = new Window[lines];
        for (int top = lines - 1; top >= 0; top--) {
            cost[top] = right[top] == 0 ? cost[top + 1] : Integer.MAX_VALUE;
            for (int bottom = top, from = left[top], to = right[top]; right[top] > 0 && bottom < lines; bottom++) {
                from = Math.min(from, left[bottom]);
                to = Math.max(to, right[bottom]);
                int total = WINDOW_COST + (to - from) * (bottom - top + 1) + cost[bottom + 1];
                if (total < cost[top]) {
                    cost[top] = total;
                    band[top] = new Window(8 * from, top, 8 * (to - from), bottom - top + 1);
                }
            }
        }
        List<Window> windows = new ArrayList<>();
        for (int line = 0; line < lines; line += right[line] == 0 ? 1 : band[line].height()) {
            if (right[line] > 0) {
                windows.add(band[line]);
            }
        }
        return windows;
    }
}
