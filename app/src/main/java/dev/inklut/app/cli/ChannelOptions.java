package dev.inklut.app.cli;

import dev.inklut.model.capture.Capture;
import dev.inklut.model.capture.PanelWire;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The option that names the wires of a capture. */
final class ChannelOptions {
    @Option(
            names = "--channels",
            split = ",",
            paramLabel = "WIRE=CHANNEL",
            description =
                    "For a capture: clk, mosi and dc, and any of cs, busy and reset, each by its channel's name or number.")
    private Map<String, String> channels = new LinkedHashMap<>();

    /** Says what was chosen and what was left out, and shows progress once it takes a while. */
    Capture.Options options(Terminal terminal) {
        Map<PanelWire, String> wires = new EnumMap<>(PanelWire.class);
        channels.forEach((wire, channel) -> wires.put(PanelWire.byId(wire), channel));
        ScanProgress progress = new ScanProgress(terminal);
        return new Capture.Options(
                wires, terminal::tell, done -> progress.now(() -> "decoding: " + Math.round(100 * done) + "%"));
    }
}
