package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.storage.HomeFolder;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs what the manual shows. Blocks marked sh need no hardware; those marked bash are not run. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("```(sh|json)\n(.*?)```", Pattern.DOTALL);

    /** A file that is not a sample. It is moved into the test's folder, so that nothing is written into the checkout. */
    private static final Pattern OWN_FILE = Pattern.compile(" (?!samples)([\\w/-]+\\.[a-z]+\\b)");

    /** The manual's commands have panels remember profiles, which other tests are not to find. */
    @AfterAll
    static void forgetProfiles() throws IOException {
        Files.deleteIfExists(HomeFolder.folder().resolve("panel-profiles.json"));
    }

    @TestFactory
    Stream<DynamicTest> everyCommandAndFileThatTheManualShowsWorks(@TempDir Path folder) throws IOException {
        List<Path> pages = Stream.concat(
                        Stream.of(Project.ROOT.resolve("README.md")),
                        Stream.of(Project.ROOT.resolve("docs").toFile().listFiles())
                                .map(File::toPath))
                .filter(page -> page.toString().endsWith(".md"))
                .sorted()
                .toList();
        List<DynamicTest> tests = new ArrayList<>();
        for (Path page : pages) {
            String text = Files.readString(page);
            for (MatchResult block : BLOCK.matcher(text).results().toList()) {
                tests.add(DynamicTest.dynamicTest(
                        page.getFileName() + ": "
                                + block.group(2).lines().findFirst().orElseThrow(),
                        () -> run(block, folder)));
            }
            tests.add(DynamicTest.dynamicTest(
                    page.getFileName() + ": links",
                    () -> assertThat(Pattern.compile("]\\(([^)#]+)")
                                    .matcher(text)
                                    .results())
                            .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1)))
                                    .exists())));
        }
        assertThat(tests).hasSizeGreaterThan(20);
        return tests.stream();
    }

    private static void run(MatchResult block, Path folder) {
        Stream<String> lines = block.group(2)
                .lines()
                .filter(line -> line.matches("(\\./)?inklut [a-z].*"))
                .map(line -> line.replaceFirst("\\S+ ", "").replaceAll(" +#.*", ""));
        if (block.group(1).equals("json")) {
            SafeFiles.write(folder.resolve("shown.json"), block.group(2));
            SafeFiles.write(
                    folder.resolve("firmware.cpp"), SafeFiles.read(Project.ROOT.resolve("samples/firmware.cpp")));
            lines = Stream.of(
                    block.group(2).contains("inklut-panel") ? "clean --panel shown.json" : "check shown.json");
        }
        lines.forEach(line -> {
            Run run = Run.of(folder, OWN_FILE.matcher(line).replaceAll(" %$1"));
            assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
        });
    }
}
