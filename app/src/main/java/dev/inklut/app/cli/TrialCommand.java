package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.device.PanelConnection;
import dev.inklut.app.lab.PlannedChart;
import dev.inklut.app.solving.TuningRound;
import dev.inklut.app.storage.FileStamp;
import dev.inklut.device.DeviceException;
import dev.inklut.device.chart.ChangesChart;
import dev.inklut.device.chart.ChartKind;
import dev.inklut.device.chart.Experiment;
import dev.inklut.device.chart.HoldChart;
import dev.inklut.device.panel.Panel;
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
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private static final String TUNE = "tune";
    private static final String CHANGES = "changes";
    private static final String HOLD = "hold";
    private static final List<String> CHARTS = List.of(TUNE, CHANGES, HOLD);
    private static final int USUAL_PAGES = 100;

    private final Terminal terminal;

    @Parameters(
            paramLabel = "REF|CYCLE",
            arity = "1..*",
            description = "The LUT, or a cycle. With --pattern tune, up to six are drawn side by side.")
    private List<String> refs = List.of();

    @Option(names = "--revert", paramLabel = "REF", description = "The overlay's revert, if its name does not tell.")
    private @Nullable String revertRef;

    @Option(names = "--image", paramLabel = "FILE", description = "A PNG or JPEG to show.")
    private @Nullable Path image;

    @Option(
            names = "--pattern",
            paramLabel = "NAME",
            description =
                    "levels (the default), text, gradient, white, black, checkerboard, shapes, corners or ghost. Or a chart to measure: tune (the gray levels), changes (does the old page show?) or hold (what is left after many pages?).")
    private @Nullable String pattern;

    @Option(
            names = "--pages",
            paramLabel = "N",
            description = "How many pages the chart 'hold' turns; " + USUAL_PAGES + " by default.")
    private @Nullable Integer pages;

    @Option(names = "--watch", description = "Run again whenever the file is saved, until Ctrl-C.")
    private boolean watch;

    @Option(
            names = "--force",
            description = "Run a LUT though the checks find an error, or it goes above the panel's voltages.")
    private boolean force;

    @Mixin
    private ChartOptions charts;

    @Mixin
    private ReadingOptions reading;

    @Mixin
    private PanelOptions options;

    TrialCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        requireOptionsThatFit();
        String ref = refs.get(0);
        List<Path> files = Stream.concat(refs.stream(), Stream.of(revertRef))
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
        List<Analysis> all =
                refs.stream().map(each -> reading.analyse(each, revertRef)).toList();
        Analysis analysis = all.get(0);
        reading.sources().forEach(options::protect);
        stamps.addAll(stamps(List.copyOf(reading.sources())));
        files.addAll(reading.sources());
        analysis.requireFitFor(options.link());
        Panel panel = options.panel(analysis.waveform().controller());
        if (CHARTS.contains(patternName()) && !watch) {
            PlannedChart planned = new PlannedChart(
                    experiment(all, panel),
                    analysis,
                    Ref.parse(ref).file().toAbsolutePath().normalize().toString());
            boolean staysUnattended = planned.experiment().chart().name().kind() == ChartKind.TUNE;
            return charts.run(planned, panel, options, staysUnattended, terminal) ? Cli.DONE : Cli.FOUND_OR_FAILED;
        }
        Trial trial = announce(ref, analysis, picture(analysis, panel), panel);
        options.use(panel, analysis.profile().model(), terminal, connection -> {
            Bench bench = connection.bench();
            if (patternName().equals(TUNE)) {
                connection.payBack().begin();
            }
            pass(connection, trial);
            if (watch) {
                watch(connection, trial, files, stamps);
            } else if (bench.canRevert()
                    && terminal.interactive()
                    && !options.link().isVirtual()) {
                bench.power(false);
                terminal.ask("Look at the panel, then press Enter to revert. ");
            }
            bench.revert();
        });
        return options.hasDoubted() ? Cli.FOUND_OR_FAILED : Cli.DONE;
    }

    private String patternName() {
        return Objects.requireNonNullElse(pattern, TestPattern.LEVELS.id()).toLowerCase(Locale.ROOT);
    }

    private void requireOptionsThatFit() {
        String name = patternName();
        refuseIf(image != null && pattern != null, "give --image or --pattern, not both");
        refuseIf(
                refs.size() > 1 && !name.equals(TUNE),
                "several LUTs are drawn side by side with --pattern tune; else give one");
        refuseIf(refs.size() > 1 && revertRef != null, "--revert goes with one LUT");
        refuseIf(pages != null && !name.equals(HOLD), "--pages goes with --pattern hold");
        refuseIf(
                charts.isAnyGiven() && !CHARTS.contains(name),
                "--camera and --keep go with a chart: --pattern " + Figures.series(CHARTS, "or"));
        refuseIf(
                watch && (charts.isAnyGiven() || refs.size() > 1 || name.equals(CHANGES) || name.equals(HOLD)),
                "an experiment runs once, so it does not go with --watch");
    }

    private static void refuseIf(boolean wrong, String reason) {
        if (wrong) {
            throw new InputException(reason);
        }
    }

    private Experiment experiment(List<Analysis> all, Panel panel) {
        List<Trial> trials = IntStream.range(0, all.size())
                .mapToObj(at -> announce(refs.get(at), all.get(at), TestPattern.WHITE, panel))
                .toList();
        if (all.size() > 1) {
            List<String> names = all.stream().map(Analysis::wholeName).toList();
            return PlannedChart.candidates(
                    all, names.stream().distinct().count() == names.size() ? names : refs, panel, force);
        }
        return switch (patternName()) {
            case CHANGES -> ChangesChart.of(trials.get(0), panel);
            case HOLD -> HoldChart.of(trials.get(0), panel, Objects.requireNonNullElse(pages, USUAL_PAGES));
            default -> new TuningRound(all.get(0), true).experiment(panel, force);
        };
    }

    private Picture picture(Analysis analysis, Panel panel) {
        if (image != null) {
            return Picture.of(image);
        }
        String name = Objects.requireNonNullElse(pattern, TestPattern.LEVELS.id());
        if (name.equalsIgnoreCase(TUNE)) {
            return new TuningRound(analysis, true).experiment(panel, true).picture();
        }
        List<String> names = Stream.concat(Arrays.stream(TestPattern.values()).map(TestPattern::id), CHARTS.stream())
                .toList();
        return Arrays.stream(TestPattern.values())
                .filter(each -> each.id().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("'" + name + "' is not a --pattern; use " + Figures.series(names, "or")));
    }

    private Trial announce(String ref, Analysis analysis, Picture picture, Panel panel) {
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
        connection.bench().pass(trial);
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
            Analysis analysis = reading.analyse(refs.get(0), revertRef);
            Picture picture = image == null ? picture(analysis, panel) : last.picture();
            return analysis.trial(picture, force).equals(last)
                    ? Optional.empty()
                    : Optional.of(announce(refs.get(0), analysis, picture, panel));
        } catch (InputException | DeviceException e) {
            terminal.tell("inklut: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static List<FileStamp> stamps(List<Path> files) {
        return files.stream().map(FileStamp::of).toList();
    }
}
