package dev.inklut.app.cli;

import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.bus.TracingBus;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Pins;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.trial.Progress;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.io.StandardStreams;
import dev.inklut.model.waveform.Controller;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that opens a panel. */
final class PanelOptions {
    @Option(
            names = "--panel",
            paramLabel = "ID",
            completionCandidates = KnownIds.OfPanels.class,
            description = "${COMPLETION-CANDIDATES}, or a panel's JSON file.")
    private @Nullable String panel;

    @Option(
            names = "--link",
            paramLabel = "LINK",
            description = "virtual (the default), spi, serial:PORT or pipe:COMMAND.")
    private String link = "virtual";

    @Option(
            names = "--pins",
            split = ",",
            paramLabel = "NAME=N",
            description = "For spi, in BCM numbers: dc, reset, busy, power (-1 for none), spiBus, chipSelect.")
    private Map<String, Integer> pins = new LinkedHashMap<>();

    @Option(names = "--clock", paramLabel = "HZ", description = "The SPI clock.")
    private @Nullable Integer clockHz;

    @Option(
            names = "--sunlight-fix",
            description =
                    "Switch the panel's high voltages off after every refresh. Sunlight fades the picture while they are on.")
    private boolean sunlightFix;

    @Option(names = "--trace", paramLabel = "FILE", description = "Write a trace: every command that is sent.")
    private @Nullable Path trace;

    @Option(names = "--snapshot", paramLabel = "FILE.png", description = "Write a picture of the virtual glass.")
    private @Nullable Path snapshot;

    private volatile boolean doubted;

    /** Whether an option was given that means something only if a panel is opened. */
    boolean asksForPanel() {
        return !link().isVirtual() || trace != null || snapshot != null;
    }

    /** Whether any refresh so far seemed not to take. */
    boolean hasDoubted() {
        return doubted;
    }

    /** The panel that was asked for, or else the first of all. */
    Panel panel() {
        return panel(Panels.ALL.get(0).controller());
    }

    /** The panel that was asked for, or else the controller's first. */
    Panel panel(Controller controller) {
        Panel chosen = Objects.requireNonNullElseGet(named(), () -> Panels.of(controller));
        Pins wired = chosen.pins();
        for (Map.Entry<String, Integer> pin : pins.entrySet()) {
            wired = wired.with(pin.getKey(), pin.getValue());
        }
        if (clockHz != null && (clockHz < Panels.MIN_CLOCK_HZ || clockHz > Panels.MAX_CLOCK_HZ)) {
            throw new InputException("--clock must be from " + Panels.MIN_CLOCK_HZ + " to " + Panels.MAX_CLOCK_HZ
                    + " Hz, not " + clockHz);
        }
        return chosen.wired(wired, clockHz == null ? chosen.clockHz() : clockHz);
    }

    @Nullable
    Panel named() {
        return panel == null ? null : Panels.byIdOrFile(panel);
    }

    Link link() {
        return Link.parse(link);
    }

    void protect(Path input) {
        OutputGuard.refuseToOverwrite(trace, input);
        OutputGuard.refuseToOverwrite(snapshot, input);
    }

    /** Opens the panel for some work, prints each refresh, and leaves the panel asleep. */
    void use(Panel chosen, Ink ink, Terminal terminal, Consumer<PanelConnection> work) {
        if (snapshot != null && !link().isVirtual()) {
            throw new InputException("--snapshot pictures the virtual glass, so it needs --link virtual");
        }
        Progress progress = new Progress() {
            @Override
            public void finished(Refresh refresh) {
                terminal.say("  " + refresh.describe());
                doubted |= refresh.doubt().isPresent();
                refresh.doubt().ifPresent(doubt -> terminal.tell("warning: " + doubt));
            }
        };
        try (PrintWriter lines = openTrace()) {
            try (PanelConnection connection = new PanelConnection(
                    new PanelConnection.Target(chosen, link(), sunlightFix),
                    ink,
                    progress,
                    bus -> trace == null ? bus : new TracingBus(bus, lines::println),
                    warning -> terminal.tell("warning: " + warning))) {
                terminal.say("Panel " + chosen.id() + ", link " + link + (link().isVirtual() ? " (an emulator)" : ""));
                work.accept(connection);
            }
            if (lines.checkError()) {
                throw new InputException(trace + ": cannot be written, so the trace is not whole; is the disk full?");
            }
        }
    }

    void snapshot(PanelConnection connection) {
        if (snapshot != null) {
            SafeFiles.write(snapshot, connection.snapshot().orElseThrow().toPng());
        }
    }

    private PrintWriter openTrace() {
        if (trace == null) {
            return new PrintWriter(Writer.nullWriter());
        }
        try {
            return new PrintWriter(StandardStreams.sink(trace), true, StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw SafeFiles.fault(trace, "written", e);
        }
    }
}
