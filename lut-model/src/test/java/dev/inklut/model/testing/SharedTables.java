package dev.inklut.model.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Real tables with their expected figures. They are other people's work, so they are read in place, beside the checkout. */
public final class SharedTables {
    private static final Path FILE = Project.ROOT.resolveSibling("shared/tables.json");

    private SharedTables() {}

    /** One entry; its name is the one that it has in its source. */
    public record Table(String id, String name, byte[] bytes, Waveform waveform, JsonNode expected) {
        @Override
        public String toString() {
            return id;
        }
    }

    /** All entries; skips the test when the file is absent. */
    public static List<Table> all() {
        return read(FILE).stream().map(SharedTables::table).toList();
    }

    /** The entries of a file there; skips the test when it is absent. */
    public static List<JsonNode> read(Path file) {
        require(file);
        return Json.parse(new String(SafeFiles.read(file), StandardCharsets.UTF_8))
                .tree()
                .valueStream()
                .toList();
    }

    /** Skips the test when other people's data is absent. */
    public static void require(Path file) {
        if (!Files.exists(file)) {
            String reason = "skipped: the real LUTs, " + file + ", are absent";
            System.out.println(reason);
            abort(reason);
        }
    }

    public static Table byId(String id) {
        return all().stream().filter(table -> table.id().equals(id)).findFirst().orElseThrow();
    }

    /** A test for each entry that passes the filter. */
    public static Stream<DynamicTest> tests(Predicate<Table> filter, Consumer<Table> test) {
        if (!Files.exists(FILE)) {
            // A factory that aborts is not counted as skipped, and a test is.
            return Stream.of(DynamicTest.dynamicTest("real LUTs", SharedTables::all));
        }
        return all().stream()
                .filter(filter)
                .map(table -> DynamicTest.dynamicTest(table.id(), () -> test.accept(table)));
    }

    private static Table table(JsonNode node) {
        byte[] bytes = HexFormat.of().parseHex(node.get("hex").asText());
        String source = node.get("source").asText();
        Waveform waveform = Bytes.decode(
                Controllers.byId(node.get("controller").asText()),
                Kind.byId(node.get("kind").asText()),
                bytes);
        if (waveform.controller().equals(Controllers.UC8179)) {
            // The figures are for the rails that these tables' driver sets.
            waveform = waveform.withRegister(Setting.VSH1, 0x3F).withRegister(Setting.VSL, 0x3F);
        }
        return new Table(
                node.get("id").asText(),
                source.substring(source.indexOf("lut_")).split(" ")[0],
                bytes,
                waveform,
                node);
    }
}
