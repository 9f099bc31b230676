package dev.inklut.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts processes of their own: the command line against a bare JVM, and the editor against an empty window. */
class StartBenchmark {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @TempDir
    Path folder;

    @Test
    void check() {
        String probe = Project.ROOT.resolve("app/target/test-classes").toString();
        double bare = Timings.percentile(
                Timings.of(2, 15, () -> Tools.run(folder, JAVA, "-cp", probe, "dev.inklut.app.bench.Nothing")), 50);
        double check = Timings.percentile(
                Timings.of(
                        2,
                        15,
                        () -> assertThat(Tools.run(Project.ROOT, "./inklut", "check", "samples/firmware.cpp"))
                                .contains("4 waveforms")),
                50);
        Timings.report(
                "inklut check on one file", "%.0f ms, %.1f times a bare JVM's %.0f ms", check, check / bare, bare);
    }

    @Test
    void editor() {
        double empty = Timings.percentile(Timings.of(1, 3, () -> probe("empty")), 50);
        double editor = Timings.percentile(Timings.of(1, 3, () -> probe("ready")), 50);
        Timings.report(
                "editor ready for input",
                "%.0f ms, %.1f times an empty window's %.0f ms",
                editor,
                editor / empty,
                empty);
        probe("edits").lines().filter(line -> line.startsWith("edit")).forEach(System.out::println);
    }

    private String probe(String job) {
        return Tools.run(
                folder,
                JAVA,
                "-XX:+UseSerialGC",
                "-Xms32m",
                "-Dglass.platform=Monocle",
                "-Dmonocle.platform=Headless",
                "-Dprism.order=sw",
                "-Dheadless.geometry=1280x720-32",
                "-Dinklut.home=" + folder,
                "-Dinklut.root=" + Project.ROOT,
                "-cp",
                System.getProperty("java.class.path"),
                EditorProbe.class.getName(),
                job);
    }
}
