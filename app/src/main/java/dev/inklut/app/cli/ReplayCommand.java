package dev.inklut.app.cli;

import dev.inklut.device.host.SourceMap;
import dev.inklut.model.InputException;
import dev.inklut.model.capture.Capture;
import dev.inklut.model.command.Event;
import dev.inklut.model.trace.Traces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Play a driver's recorded commands on an emulated panel. Shows what they draw, and what is wrong with them.",
        footer = "%nExample:%n  inklut replay samples/no-grays.trace --snapshot glass.png")
final class ReplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE|-",
            description =
                    "A trace (a log of commands, gzipped or not) or a logic analyser's capture; - for standard input.")
    private Path file;

    @Mixin
    private ReplayOptions replaying;

    @Mixin
    private ChannelOptions channels;

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        replaying.check(file);
        return replaying.report(terminal, events(channels.options(terminal)), file, SourceMap.NONE, List.of(file));
    }

    private List<Event> events(Capture.Options options) throws IOException {
        if (!file.toString().equals("-")) {
            return Traces.open(file, options);
        }
        try {
            return Traces.read(terminal.in(), null, options);
        } catch (InputException e) {
            throw e.at("standard input");
        }
    }
}
