package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Starts processes of their own: the command line against a bare JVM, and the editor against an empty window. */
class StartBenchmark {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String TESTS =
            Project.ROOT.resolve("app/target/test-classes").toString();

    /** The logger's first report comes when the first picture has been painted. */
    private static final String LOGGED = "-Dprism.order=sw -Djavafx.pulseLogger=true -Djavafx.pulseLogger.threshold=0";

    /** As the launcher starts the editor. */
    private static final String TUNED = "-XX:+UseSerialGC -Xms96m -XX:TieredStopAtLevel=1";

    @TempDir
    Path folder;

    @Test
    void check() {
        double[] ms = Timings.mediansInTurn(
                2,
                15,
                () -> Timings.once(
                        () -> assertThat(Tools.run(Project.ROOT, "./inklut", "check", "samples/firmware.cpp"))
                                .contains("4 waveforms")),
                () -> Timings.once(() -> Tools.run(folder, JAVA, "-cp", TESTS, Nothing.class.getName())));
        Timings.report(
                "inklut check on one file", "%.0f ms, %.1f times a bare JVM's %.0f ms", ms[0], ms[0] / ms[1], ms[1]);
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "DISPLAY", matches = ".+")
    void editorStart() {
        String built = Project.ROOT.resolve("app/target/inklut.jar") + File.pathSeparator + TESTS;
        double[] ms = Timings.mediansInTurn(
                1,
                7,
                () -> untilPainted(List.of(Project.ROOT.resolve("inklut").toString())),
                () -> untilPainted(java(LOGGED, built, EmptyWindow.class)));
        Timings.report(
                "editor ready for input", "%.0f ms, %.1f times an empty window's %.0f ms", ms[0], ms[0] / ms[1], ms[1]);
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "DISPLAY", matches = ".+")
    void edits() throws IOException, InterruptedException {
        ProcessBuilder builder =
                process(java("-Dprism.order=sw " + TUNED, System.getProperty("java.class.path"), EditorProbe.class));
        builder.command().add(1, "-Dinklut.root=" + Project.ROOT);
        Process probe = builder.start();
        probe.inputReader().lines().forEach(System.out::println);
        assertThat(probe.waitFor()).isZero();
    }

    private double untilPainted(List<String> command) {
        try {
            long start = System.nanoTime();
            Process process = process(command).redirectErrorStream(true).start();
            CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(process::destroy);
            boolean painted = process.inputReader().lines().anyMatch(line -> line.contains("Nodes rendered"));
            double ms = (System.nanoTime() - start) / 1e6;
            process.destroy();
            process.onExit().join();
            assertThat(painted).isTrue();
            return ms;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ProcessBuilder process(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command.toArray(String[]::new)).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("INKLUT_OPTS", LOGGED);
        builder.environment().put("INKLUT_HOME", folder.toString());
        return builder;
    }

    private static List<String> java(String options, String classPath, Class<?> main) {
        return Stream.of(Stream.of(JAVA), Stream.of(options.split(" ")), Stream.of("-cp", classPath, main.getName()))
                .flatMap(words -> words)
                .toList();
    }
}
