package dev.inklut.device.bus;

import dev.inklut.model.text.Figures;
import java.util.HexFormat;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Writes a line for each command: its byte and its data, in hex. Other events start with #. */
public final class TracingBus extends ForwardingBus {
    private static final HexFormat HEX = HexFormat.of().withUpperCase().withPrefix(" ");

    private final Consumer<String> lines;

    /** Passes everything on, and tells of each command or event in a line. */
    public TracingBus(Bus next, Consumer<String> lines) {
        super(next);
        this.lines = lines;
    }

    @Override
    public void reset(int lowMs, int highMs) {
        lines.accept("# reset");
        super.reset(lowMs, highMs);
    }

    @Override
    public void command(int code, byte[] data) {
        lines.accept(Figures.hex(code) + HEX.formatHex(data));
        super.command(code, data);
    }

    @Override
    public void pause(int ms) {
        lines.accept("# pause " + ms + " ms");
        super.pause(ms);
    }

    @Override
    public OptionalDouble awaitIdle(int sliceMs) {
        OptionalDouble busyMs = super.awaitIdle(sliceMs);
        busyMs.ifPresent(ms -> lines.accept("# busy " + Figures.ms(ms)));
        return busyMs;
    }

    @Override
    public void holdReset() {
        lines.accept("# held in reset");
        super.holdReset();
    }
}
