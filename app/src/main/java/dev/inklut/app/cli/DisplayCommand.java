package dev.inklut.app.cli;

import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.InkModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "display",
        description =
                "Show pictures with the waveforms in the panel's OTP (its factory memory). Where it has none, Inklut uploads a plain one.",
        footer =
                "%nExamples:%n  inklut display --pattern corners --mode full --panel weact-213%n  inklut display --pattern black --mode partial --window 100,50,200,80")
final class DisplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..*", paramLabel = "FILE", description = "PNG or JPEG files, shown in turn.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--pattern",
            paramLabel = "NAME",
            description = "levels, text, gradient, white, black, checkerboard, shapes, corners or ghost.")
    private @Nullable TestPattern pattern;

    @Option(names = "--mode", paramLabel = "MODE", description = "full (the default), fast, half, partial or gray4.")
    private Mode mode = Mode.FULL;

    @Option(names = "--window", paramLabel = "X,Y,W,H", description = "The part that a partial refresh redraws.")
    private @Nullable String area;

    @Mixin
    private PanelOptions options;

    DisplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (files.isEmpty() == (pattern == null)) {
            throw new InputException("give either files or --pattern");
        }
        files.forEach(options::protect);
        Panel panel = options.panel();
        Bench.requireMode(panel, mode);
        Window window = area == null ? null : Window.parse(area);
        if (window != null && mode != Mode.PARTIAL) {
            throw new InputException("--window goes with --mode partial");
        }
        if (window != null && !window.inRam(panel).equals(window)) {
            terminal.tell("note: in whole bytes of RAM, the window is " + window.inRam(panel));
        }
        List<Picture> pictures =
                pattern == null ? files.stream().map(Picture::of).toList() : List.of(pattern);
        options.use(panel, InkModel.UNCALIBRATED, terminal, connection -> {
            pictures.forEach(picture -> connection.bench().display(picture, mode, window));
            options.snapshot(connection);
        });
        return Cli.DONE;
    }
}
