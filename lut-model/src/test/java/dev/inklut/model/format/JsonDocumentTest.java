package dev.inklut.model.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.inklut.model.ink.GlassReading;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Passes;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonDocumentTest {
    private static final JsonSchema SCHEMA = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(new String(
                    SafeFiles.read(Project.ROOT.resolve("docs/schema/waveforms.schema.json")), StandardCharsets.UTF_8));

    private final Entry withEveryVoltage = Project.sampleEntry("ssd1677", "gray4")
            .withWaveform(Project.sample("ssd1677", "gray4").withAssumedSettings());
    private final String sample = Export.JSON.text(withEveryVoltage);

    @Property(seed = "11", tries = 150)
    void anyWaveformComesBackAndFitsTheSchema(@ForAll long seed) {
        Random random = new Random(seed);
        Waveform waveform = RandomTables.waveform(random);
        for (Register register : waveform.controller().allRegisters()) {
            waveform =
                    random.nextInt(4) == 0 ? waveform.withRegister(register.setting(), random.nextInt(256)) : waveform;
        }
        Entry entry = Entry.of("a \"name\" */ \n ünï", waveform).withNote("two\nlines");
        String text = Export.JSON.text(entry);
        assertThat(read(text).only().sameAs(entry)).isTrue();
        assertThat(SCHEMA.validate(text, InputFormat.JSON)).isEmpty();
    }

    @Test
    void theSchemaRefusesWhatTheReaderRefuses() {
        assertThat(SCHEMA.validate(sample.replace("\"VSL\", \"VSS\"", "\"VSX\", \"VSS\""), InputFormat.JSON))
                .isNotEmpty();
    }

    @Test
    void theSchemaListsTheControllersAndRegistersThatAreRegistered() {
        JsonNode definitions = SCHEMA.getSchemaNode().get("$defs");

        assertThat(definitions
                        .at("/waveform/properties/controller/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyElementsOf(
                        Controllers.ALL.stream().map(Controller::id).toList());
        assertThat(definitions
                        .at("/waveform/if/properties/controller/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyElementsOf(Controllers.ALL.stream()
                        .filter(each -> !each.sharesTiming())
                        .map(Controller::id)
                        .toList());
        assertThat(definitions.at("/registers/propertyNames/enum").valueStream().map(JsonNode::asText))
                .hasSameElementsAs(Controllers.ALL.stream()
                        .flatMap(each -> each.allRegisters().stream())
                        .map(Register::name)
                        .toList());
    }

    @Test
    void versionTwoIsWrittenOnlyForWhatVersionOneCannotHold() {
        Entry old = withEveryVoltage;

        assertThat(Export.JSON.text(old)).contains("\"version\": 1");
        assertThat(Export.JSON.text(
                        old.withWaveform(Bytes.resize(old.waveform(), 105).withRegister(Setting.VCOM, 0x20))))
                .contains("\"version\": 2");
        assertThat(Export.JSON.text(Project.sampleEntry("uc8151", "gray4"))).contains("\"version\": 2");
    }

    @Test
    void versionTwoOpensWhole() {
        Document document =
                Document.open(Project.ROOT.resolve("lut-model/src/test/resources/formats/waveforms-v2.json"));

        assertThat(document.entries())
                .extracting(entry -> Math.round(entry.waveform().durationMs()))
                .containsExactly(173L, 70L, 20L);
        assertThat(document.named("colour").waveform().controller().isThreeColour())
                .isTrue();
        assertThat(document.named("some registers").waveform().assumed())
                .extracting(Register::name)
                .containsExactly("VDH", "VDHR", "VDL", "VCOM");
        assertThat(document.named("some registers").waveform().planeBits(0)).isEqualTo(3);
    }

    @Test
    void passesAndTemperaturesOpenWholeAndComeBack() {
        List<Entry> entries = Document.open(
                        Project.ROOT.resolve("lut-model/src/test/resources/formats/waveforms-v2-parts.json"))
                .entries();
        Passes passes = Series.passes(Series.of(entries.get(1), entries)).orElseThrow();
        assertThat(passes.levels(InkModel.UNCALIBRATED)).map(Figures::level).containsExactly("0.00", "0.52", "1.00");
        assertThat(Series.of(entries.get(2), entries))
                .extracting(entry -> entry.part().temperatureC())
                .containsExactly(5.0, 25.0);
        assertThat(entries.get(3).allowed()).containsExactly("ghosting");
        String text = Export.document(entries);
        assertThat(Merge.same(read(text).entries(), entries)).isTrue();
        assertThat(SCHEMA.validate(text, InputFormat.JSON)).isEmpty();
        assertThatThrownBy(() -> read(text.replace("[0, 1, 0]", "[0, 1]")))
                .hasMessageContaining("different numbers of levels");
    }

    @Test
    void versionThreeOpensWholeAndComesBack() throws IOException {
        Path file = Project.ROOT.resolve("lut-model/src/test/resources/formats/waveforms-v3.json");
        List<Entry> entries = Document.open(file).entries();
        Tuning tuning = entries.get(0).tuning();

        assertThat(tuning.grays()).containsExactly(3, 2, 1);
        assertThat(tuning.targets()).containsExactly(0.25, 0.5, 0.75);
        assertThat(tuning.rounds().get(0).grays().get(0))
                .isEqualTo(new GlassReading.Gray(
                        3, 0.2, List.of(0.0), List.of(List.of(new Drive.Pulse(-15, 30, Place.WHOLE)))));
        assertThat(Export.document(entries)).isEqualTo(Files.readString(file));
        assertThat(SCHEMA.validate(Files.readString(file), InputFormat.JSON)).isEmpty();
    }

    @Test
    void versionFourLeavesVoltagesToThePanelAndKeepsTheLength() throws IOException {
        Path file = Project.ROOT.resolve("lut-model/src/test/resources/formats/waveforms-v4.json");
        List<Entry> entries = Document.open(file).entries();
        Waveform both = entries.get(0).waveform();

        assertThat(both.leftToPanel()).extracting(Register::name).containsExactly("VGH", "VCOM");
        assertThat(entries.get(1).waveform().leftToPanel())
                .extracting(Register::name)
                .containsExactly("VGH");
        assertThat(Bytes.hex(both)).hasSize(2 * 111).endsWith("1741a8323000");
        assertThat(Bytes.hex(entries.get(1).waveform())).hasSize(2 * 159).endsWith("1741a83250");
        assertThat(Bytes.resize(both, 112).leftToPanel()).isEqualTo(both.leftToPanel());
        assertThat(Export.C.leftOut(both))
                .hasValueSatisfying(note -> assertThat(note).contains("placeholders", "VCOM -1.2 V"));
        assertThat(Export.document(entries)).isEqualTo(Files.readString(file));
        assertThat(SCHEMA.validate(Files.readString(file), InputFormat.JSON)).isEmpty();
        assertThat(Export.JSON.text(entries.get(0).withWaveform(both.withAssumedSettings())))
                .contains("\"version\": 1");
    }

    @Test
    void versionOneOpensWhole() {
        Document document =
                Document.open(Project.ROOT.resolve("lut-model/src/test/resources/formats/waveforms-v1.json"));
        assertThat(document.entries())
                .extracting(Entry::name)
                .containsExactly("overlay", "overlay_revert", "pairs", "own timing", "odd codes");
        assertThat(document.entries())
                .extracting(entry -> entry.waveform().durationMs())
                .containsExactly(80.0, 450.0, 720.0, 200.0, 51200.0);
        assertThat(document.named("overlay").revert()).isEqualTo("overlay_revert");
        assertThat(Bytes.hex(document.named("odd codes").waveform()))
                .contains("1b" + "00".repeat(9) + "01020304ff")
                .endsWith("00410032360709");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\": 1|\"version\": 6|line 3: version: this is version 6 of the inklut-waveforms format",
                "\"VSH1\": 15|\"VSH1\": 15.05|waveforms[0].voltages.VSH1: the chip has no code for 15.05; the nearest is 15",
                "\"VSH1\": 15,|''|'VSH1' is missing",
                "\"runs\": 3|\"runs\": 300|groups[0].runs: expected a whole number from 1 to 256, found 300",
                "\"runs\": 3|\"rnus\": 3|'rnus' is unknown here",
                "\"runs\": 3|\"runs\": 3, \"runs\": 4|broken JSON: Duplicate field 'runs'",
                "\"kind\": \"absolute\",|\"kind\": \"absolute\"|line 10, column 7: broken JSON",
                "[4, 4, 0, 0]|[4, 4, 0]|found 3 items; expected 4"
            })
    void aFaultIsNamedWithItsPlace(String good, String bad, String message) {
        assertThatThrownBy(() -> read(sample.replace(good, bad)))
                .hasMessageStartingWith("a.json: line ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void theTkEditorsJsonOpensAndIsChangedInPlace() {
        String text =
                "{\"voltage_patterns\": {\"0\": [], \"1\": [\"VSS\", \"VSH1\"], \"2\": [\"VSL\"], \"3\": [\"VSL\"]}, \"mine\": \"é\",\n \"timing_groups\": [[1, 2, 3, 4, 1]"
                        + ", [0,0,0,0,0]".repeat(9)
                        + "], \"frame_rate\": 136, \"voltages\": {\"VGH\": 23, \"VSH1\": 65, \"VSH2\": 168, \"VSL\": 50, \"VCOM\": 48}}";
        Document document = read(text);
        Waveform waveform = document.only().waveform();
        assertThat(Bytes.hex(waveform))
                .hasSize(224)
                .startsWith("00".repeat(10) + "10")
                .contains("0102030401")
                .endsWith("8888888888" + "1741a83230" + "0000");

        Waveform edited = waveform.withTiming(0, 0, timing -> timing.withFrames(1, 20))
                .withRail(1, 0, 3, Rail.VSH2)
                .withRail(0, 0, 0, Rail.VSL)
                .withRail(2, 0, 0, Rail.VSH1);
        Rewrite rewrite =
                document.rewrite(List.of(document.only().withWaveform(edited.withRail(Row.VCOM, 0, 0, Rail.VSL))));
        assertThat(new String(rewrite.after().content(), StandardCharsets.UTF_8))
                .isEqualTo(text.replace("[1, 2,", "[1, 20,")
                        .replace("\"VSS\", \"VSH1\"", "\"VSS\", \"VSH1\", \"VSS\", \"VSH2\"")
                        .replace("[]", "[\"VSL\"]")
                        .replace("\"2\": [\"VSL\"]", "\"2\": [\"VSH1\"]"));
        assertThat(rewrite.leftOut()).anyMatch(line -> line.contains("no room for a VCOM row"));
    }

    private static Document read(String text) {
        return Document.of(Path.of("a.json"), text.getBytes(StandardCharsets.UTF_8));
    }
}
