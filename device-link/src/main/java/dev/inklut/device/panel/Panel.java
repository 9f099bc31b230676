package dev.inklut.device.panel;

import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A display: a controller, and the glass on it.
 *
 * @param width pixels in a line of the controller's RAM
 * @param rotation degrees clockwise that pictures are turned on their way into RAM
 * @param mirrored whether they are then flipped left to right
 * @param init the steps after a reset: a command and its data in hex, "wait", "window" or "pause MS"; none for the driver's own
 * @param measured null until it has been probed
 */
public record Panel(
        String id,
        Controller controller,
        int width,
        int height,
        int rotation,
        boolean mirrored,
        List<String> init,
        Pins pins,
        int clockHz,
        Traits traits,
        @Nullable Measured measured) {
    /** At this SPI clock or below, a link releases CS after every byte. */
    public static final int BYTEWISE_HZ = 1_000_000;

    public Panel {
        init = List.copyOf(init);
    }

    /** A usual panel that has not been probed. */
    public Panel(
            String id,
            Controller controller,
            int width,
            int height,
            int rotation,
            boolean mirrored,
            List<String> init,
            Pins pins,
            int clockHz) {
        this(id, controller, width, height, rotation, mirrored, init, pins, clockHz, Traits.USUAL, null);
    }

    /** A panel on the driver's own init sequence and the HAT's pins. */
    public static Panel of(String id, Controller controller, int width, int height, int clockHz) {
        return new Panel(id, controller, width, height, 0, false, List.of(), Pins.WAVESHARE_HAT, clockHz);
    }

    /** The width as the user sees the panel. */
    public int viewWidth() {
        return rotation % 180 == 0 ? width : height;
    }

    /** The height as the user sees the panel. */
    public int viewHeight() {
        return rotation % 180 == 0 ? height : width;
    }

    /** Bytes in a line of RAM, padding included. */
    public int lineBytes() {
        return (width + 7) / 8;
    }

    /** The index in RAM order, {@code y × width + x}, of a pixel as the user sees it. */
    public int ramIndex(int x, int y) {
        int column = rotation == 0 ? x : rotation == 90 ? width - 1 - y : rotation == 180 ? width - 1 - x : y;
        int line = rotation == 0 ? y : rotation == 90 ? x : rotation == 180 ? height - 1 - y : height - 1 - x;
        return line * width + (mirrored ? width - 1 - column : column);
    }

    /** The same panel, wired otherwise. */
    public Panel wired(Pins changed, int hz) {
        return new Panel(id, controller, width, height, rotation, mirrored, init, changed, hz, traits, measured);
    }

    /** The same panel, with what a probe found. */
    public Panel probed(@Nullable Measured found) {
        return new Panel(id, controller, width, height, rotation, mirrored, init, pins, clockHz, traits, found);
    }

    /** The lines that the controller scans. */
    public int gates() {
        return Math.max(height, traits.gates());
    }

    /** A waveform as this panel runs it: over its gates, with its voltages where the waveform sets none, and at its measured rates. */
    public Waveform running(Waveform waveform) {
        return timed(overGates(PanelVoltages.filled(this, waveform)));
    }

    /** A waveform with its registers as they are, and the rates that were measured on this panel; unchanged if there are none for it. */
    public Waveform timed(Waveform waveform) {
        if (measured == null || !waveform.controller().equals(controller)) {
            return waveform;
        }
        Waveform nominal = waveform.withMeasured(Map.of());
        double gateFactor = overGates(nominal).hz(0) / nominal.hz(0);
        Map<Integer, Double> factors = new HashMap<>();
        measured.hz().forEach((code, hz) -> factors.put(code, gateFactor * hz / nominalHz(code)));
        return waveform.withMeasured(factors);
    }

    /** The frame rate that a rate code is taken to give here, until it is measured. */
    public double nominalHz(int code) {
        return RateCodes.at(overGates(Waveform.blank(controller, Kind.ABSOLUTE)), code)
                .hz(0);
    }

    Waveform overGates(Waveform waveform) {
        return waveform.controller().equals(controller)
                        && controller.register(Setting.GATES).isPresent()
                ? waveform.withRegister(Setting.GATES, gates() - 1)
                : waveform;
    }
}
