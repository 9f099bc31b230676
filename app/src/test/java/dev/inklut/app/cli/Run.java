package dev.inklut.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.json.Json;
import dev.inklut.model.testing.Project;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line. */
record Run(int status, String out, String err) {
    /** Words are split at spaces; {@code samples/} stands for the checkout's samples and {@code %} for the folder. */
    static Run of(Path folder, String line) {
        return typing(
                "",
                false,
                Arrays.stream(line.split(" "))
                        .map(word ->
                                word.replace("%", folder + "/").replaceFirst("^samples", Project.ROOT + "/samples"))
                        .toArray(String[]::new));
    }

    static Run typing(String input, boolean interactive, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Cli.run(
                new Terminal(
                        new ByteArrayInputStream(input.getBytes()),
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        interactive),
                args);
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The words that start Inklut in a process of its own. */
    static List<String> java(String... args) {
        return Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Dinklut.home=" + System.getProperty("inklut.home"),
                                "-cp",
                                System.getProperty("java.class.path"),
                                "dev.inklut.app.Main"),
                        Stream.of(args))
                .toList();
    }

    JsonNode json() {
        return Json.parse(out).tree();
    }

    /** The errors and the warnings in the JSON output. */
    List<JsonNode> graveFindings() {
        return json().get("findings")
                .valueStream()
                .filter(each -> !each.get("severity").asText().equals("info"))
                .toList();
    }
}
