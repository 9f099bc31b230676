package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.app.storage.FileStamp;
import dev.inklut.device.DeviceException;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.picture.Picture;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.trial.Trial;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Ref;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trial",
        description =
                "Try a LUT on a real or an emulated panel. It is uploaded and run, and an overlay is then reverted.",
        footer =
                "%nExamples:%n  inklut trial samples/firmware.cpp#lut_grayscale --snapshot glass.png%n  inklut trial epd.cpp#lut_gray --link serial:/dev/ttyACM0 --watch")
final class TrialCommand implements Callable<Integer> {
    private static final int POLL_MS = 100;
    private static final String TUNE_PATTERN = "tune";

    private final Terminal terminal;
    private boolean doubted;

    @Parameters(paramLabel = "REF|CYCLE", description = "The LUT, or a cycle.")
    private String ref;

    @Option(names = "--revert", paramLabel = "REF", description = "The overlay's revert, if its name does not tell.")
    private @Nullable String revertRef;

    @Option(names = "--image", paramLabel = "FILE", description = "A PNG or JPEG to show.")
    private @Nullable Path image;

    @Option(
            names = "--pattern",
            paramLabel = "NAME",
            description =
                    "levels (the default), text, gradient, white, black, checkerboard, shapes, corners, ghost, or tune, the chart for 'inklut tune --photo'.")
    private @Nullable String pattern;

    @Option(names = "--watch", description = "Run again whenever the file is saved, until Ctrl-C.")
    private boolean watch;

    @Option(
            names = "--force",
            description = "Run a LUT though the checks find an error, or it goes above the panel's voltages.")
    private boolean force;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private PanelOptions options;

    TrialCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (image != null && pattern != null) {
            throw new InputException("give --image or --pattern, not both");
        }
        List<Path> files = Stream.of(ref, revertRef)
                .filter(Objects::nonNull)
                .map(text -> Ref.parse(text).file())
                .collect(Collectors.toCollection(ArrayList::new));
        Stream.concat(files.stream(), Stream.ofNullable(image)).forEach(options::protect);
        List<FileStamp> stamps = new ArrayList<>(stamps(files));
        if (reading.ink().celsius().isPresent() && !options.link().isVirtual()) {
            throw new InputException("--temperature sets that of the virtual glass, so it needs --link virtual");
        }
        // Only a panel that was named, or a real one, is the user's own and has a profile to remember.
        reading.on(
                options.link().isVirtual()
                        ? options.named()
                        : options.panel(
                                reading.analyse(ref, revertRef).waveform().controller()),
                terminal);
        Analysis analysis = reading.analyse(ref, revertRef);

        reading.sources().forEach(options::protect);
        stamps.addAll(stamps(List.copyOf(reading.sources())));
        files.addAll(reading.sources());
        analysis.requireFitFor(options.link());
        Panel panel = options.panel(analysis.waveform().controller());
        options.link();
        Trial trial = announce(analysis, picture(analysis, panel), panel);
        options.use(panel, analysis.profile().model(), terminal, connection -> {
            Bench bench = connection.bench();
            pass(connection, trial);
            if (watch) {
                watch(connection, trial, files, stamps);
            } else if (bench.canRevert()
                    && terminal.interactive()
                    && !options.link().isVirtual()) {
                bench.power(false);
                terminal.ask("Look at the panel, then press Enter to revert. ");
            }
            doubted |= bench.revert().flatMap(Refresh::doubt).isPresent();
        });
        return doubted ? Cli.FOUND_OR_FAILED : Cli.DONE;
    }

    private Picture picture(Analysis analysis, Panel panel) {
        if (image != null) {
            return Picture.of(image);
        }
        String name = Objects.requireNonNullElse(pattern, TestPattern.LEVELS.id());
        if (name.equalsIgnoreCase(TUNE_PATTERN)) {
            return TuningRound.chart(analysis, panel);
        }
        List<String> names = Stream.concat(
                        Arrays.stream(TestPattern.values()).map(TestPattern::id), Stream.of(TUNE_PATTERN))
                .toList();
        return Arrays.stream(TestPattern.values())
                .filter(each -> each.id().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("'" + name + "' is not a --pattern; use " + Figures.series(names, "or")));
    }

    private Trial announce(Analysis analysis, Picture picture, Panel panel) {
        Reports.summary(analysis, terminal);
        Reports.findings(analysis, Ref.parse(ref).file(), terminal);
        analysis.requireFitFor(options.link());
        Trial trial = analysis.trial(picture, force);
        try {
            trial.vet(panel);
        } catch (UnsafeTableException e) {
            throw new DeviceException(e.offering("give --force"), e);
        }
        return trial;
    }

    private void pass(PanelConnection connection, Trial trial) {
        doubted |= connection.bench().pass(trial).doubt().isPresent();
        options.snapshot(connection);
        connection
                .bench()
                .buildUp()
                .ifPresent(
                        warning -> terminal.tell("warning: " + warning + "; 'inklut clean' runs a cleaning refresh"));
    }

    /** Ends only when the thread is interrupted. Saves that come during a refresh are taken together after it. */
    private void watch(PanelConnection connection, Trial first, List<Path> files, List<FileStamp> atStart) {
        terminal.tell("watching " + Figures.series(files.stream().distinct().toList(), "and") + "; Ctrl-C ends");
        Trial last = first;
        List<FileStamp> tried = atStart;
        List<FileStamp> seen = atStart;
        while (!Thread.interrupted()) {
            connection.bench().power(false);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MS));
            List<FileStamp> before = seen;
            seen = stamps(files);
            // An editor may save in several writes, so the file must have rested for one look.
            if (seen.equals(before) && !seen.equals(tried)) {
                tried = seen;
                Optional<Trial> next = reload(last, connection.bench().panel());
                next.ifPresent(trial -> pass(connection, trial));
                last = next.orElse(last);
            }
        }
    }

    private Optional<Trial> reload(Trial last, Panel panel) {
        try {
            Analysis analysis = reading.analyse(ref, revertRef);
            Picture picture = image == null ? picture(analysis, panel) : last.picture();
            return analysis.trial(picture, force).equals(last)
                    ? Optional.empty()
                    : Optional.of(announce(analysis, picture, panel));
        } catch (InputException | DeviceException e) {
            terminal.tell("inklut: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static List<FileStamp> stamps(List<Path> files) {
        return files.stream().map(FileStamp::of).toList();
    }
}
