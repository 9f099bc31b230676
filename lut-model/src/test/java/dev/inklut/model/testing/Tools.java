package dev.inklut.model.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.inklut.model.io.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** System tools that tests use as oracles. */
public final class Tools {
    private Tools() {}

    /** Skips the test when a tool is missing, except in CI, where that is a failure. */
    public static void require(String tool) {
        require(
                tool,
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))));
    }

    public static void require(String what, boolean present) {
        if (System.getenv("CI") == null) {
            assumeTrue(present, "skipped: " + what + " is not installed");
        }
        assertThat(present).as("%s is installed", what).isTrue();
    }

    /** Runs a command that must succeed, and returns what it printed. */
    public static String run(Path folder, String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor())
                    .as("%s printed:%n%s", List.of(command), output)
                    .isZero();
            return output;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** The bytes that gcc gives the named arrays of a C source, as hex. */
    public static String compiledByGcc(Path folder, String source, String... arrays) {
        require("gcc");
        String prints = Arrays.stream(arrays)
                .map(name -> "for (unsigned i = 0; i < sizeof " + name
                        + "; i++) printf(\"%02x\", ((const unsigned char *) &" + name + ")[i]);\n")
                .collect(Collectors.joining());
        SafeFiles.write(
                folder.resolve("oracle.c"),
                "#include <stdio.h>\n#include <stdint.h>\n#define PROGMEM\n" + source + "\nint main(void) {\n" + prints
                        + "}\n");
        run(folder, "gcc", "-trigraphs", "-Werror=comment", "-o", "oracle", "oracle.c");
        return run(folder, folder.resolve("oracle").toString());
    }

    /** The bytes that Python gives the named sequences of a source, as hex. */
    public static String evaluatedByPython(Path folder, String source, String... names) {
        require("python3");
        SafeFiles.write(
                folder.resolve("oracle.py"),
                source + "\nfor each in [" + String.join(", ", names) + "]: print(bytes(each).hex(), end='')\n");
        return run(folder, "python3", "oracle.py");
    }
}
