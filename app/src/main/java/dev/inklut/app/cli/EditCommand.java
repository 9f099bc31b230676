package dev.inklut.app.cli;

import dev.inklut.app.diagnostics.Diagnostics;
import dev.inklut.app.editor.Editor;
import dev.inklut.app.editor.state.StartOptions;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.device.link.Link;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Ref;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "edit",
        description = "Open the editor; with nothing named, on a sample.",
        footer = "%nExample:%n  inklut edit samples/firmware.cpp#lut_grayscale")
final class EditCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "REF",
            description = "A LUT, a cycle, a file, a firmware folder, or a sketch that has no LUT yet.")
    private @Nullable String text;

    @Option(names = "--panel", paramLabel = "ID", description = "The panel to try on, or its JSON file.")
    private @Nullable String panel;

    @Option(names = "--link", paramLabel = "LINK", description = "virtual, spi, serial:PORT or pipe:COMMAND.")
    private @Nullable String link;

    @Option(
            names = "--sunlight-fix",
            description =
                    "Switch the panel's high voltages off after every refresh. Sunlight fades the picture while they are on.")
    private boolean sunlightFix;

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    EditCommand(@Nullable String text) {
        this.text = text;
    }

    @Override
    public Integer call() {
        // The log starts before the window does, so that it tells how the first file was read.
        Diagnostics.keepLines();
        Ref ref = text == null ? null : Ref.parse(text);
        Path folder = ref != null && Files.isDirectory(ref.file()) ? ref.file() : null;
        Document read = ref == null || folder != null ? null : reading.read(ref.open());
        boolean isPlainSketch = ref != null
                && ref.name() == null
                && read != null
                && read.entries().isEmpty()
                && read.recording().isEmpty()
                && read.problems().isEmpty()
                && PlainSketch.at(ref.file()).isPresent();
        Document document = isPlainSketch ? null : read;
        String name = ref == null
                        || document == null
                        || (ref.name() == null && document.recording().isPresent())
                ? null
                : ReadingOptions.onlyCycle(ref, document)
                        .orElseGet(() ->
                                ref.name() == null ? document.requireEntries().get(0) : ref.in(document))
                        .name();
        if (document != null && name != null && ref != null && ref.name() != null) {
            reading.fitted(document.named(name), document);
        }
        reading.ink().profile();
        Optional.ofNullable(panel).ifPresent(Panels::byIdOrFile);
        StartOptions start = new StartOptions(
                document,
                name,
                ref != null && isPlainSketch ? ref.file() : folder,
                reading.kind(),
                document == null || name == null
                        ? null
                        : reading.jobs(document.named(name).waveform()),
                reading.controller(),
                reading.ink().files().stream().findFirst().orElse(null),
                reading.ink().celsius().orElse(null),
                panel,
                link == null ? null : Link.parse(link),
                sunlightFix);
        boolean needsX = !System.getProperty("os.name").matches("(Windows|Mac).*")
                && System.getProperty("glass.platform") == null;
        boolean hasX = Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                .map(System::getenv)
                .anyMatch(value -> value != null && !value.isEmpty());
        if ((needsX && !hasX) || !Editor.run(start)) {
            throw new InputException(
                    "the editor needs a display, and none can be opened; list, show, check, diff, export, write, plot and trial need none");
        }
        return Cli.DONE;
    }
}
