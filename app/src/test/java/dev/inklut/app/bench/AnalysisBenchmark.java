package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Series;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.testing.TestCycles;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The checks and the prediction of one table, which every edit waits for. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public class AnalysisBenchmark {
    @Param({"usual", "longest", "passes", "cycle"})
    public String table;

    private List<Entry> entries;

    @Setup
    public void choose() {
        Entry usual = Project.sampleEntry("ssd1677", "gray4");
        entries = switch (table) {
            case "usual" -> List.of(usual);
            case "cycle" -> TestCycles.entries("two-pass-revert.json");
            case "longest" -> List.of(usual.withWaveform(RandomTables.longest(Controllers.SSD1677)));
            default ->
                Series.entries(
                        "grays",
                        new Solver(Profile.UNCALIBRATED, done -> {})
                                .passes(
                                        Stencil.of(Controllers.SSD1677),
                                        IntStream.range(0, 16)
                                                .mapToObj(step -> step / 15.0)
                                                .toList(),
                                        2500)
                                .passes());
        };
    }

    /** Of a cycle, every LUT is checked. */
    @Benchmark
    public List<Analysis> analyse() {
        return entries.stream()
                .limit(table.equals("cycle") ? entries.size() : 1)
                .map(entry -> Analysis.among(entry, entries, Profile.UNCALIBRATED))
                .toList();
    }

    @Test
    void run() throws RunnerException {
        assertThat(new Runner(new OptionsBuilder()
                                .include(getClass().getName())
                                .jvmArgs("-Dinklut.root=" + Project.ROOT)
                                .verbosity(VerboseMode.SILENT)
                                .shouldFailOnError(true)
                                .build())
                        .run())
                .hasSize(4)
                .allSatisfy(result -> Timings.report(
                        "checks and prediction, " + result.getParams().getParam("table") + " LUT",
                        "%.2f ms at the 95th percentile",
                        result.getPrimaryResult().getStatistics().getPercentile(95)));
    }
}
