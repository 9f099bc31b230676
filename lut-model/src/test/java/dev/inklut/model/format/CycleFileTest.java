package dev.inklut.model.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.json.Json;
import dev.inklut.model.solve.Solver;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.TestCycles;
import dev.inklut.model.waveform.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CycleFileTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        TestCycles.copyTo(folder);
    }

    private static JsonSchema schema(String name) throws IOException {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Project.ROOT.resolve("docs/schema/" + name + ".schema.json")));
    }

    @Test
    void aCycleFileOpensAsItsLutsAndIsWrittenBack() throws IOException {
        Document document = Document.open(folder.resolve("two-pass-revert.json"));
        assertThat(document.entries())
                .extracting(entry -> entry.waveform().kind())
                .containsExactly(Kind.REVERT, Kind.TRANSITION, Kind.OVERLAY);
        assertThat(document.onlySource().orElseThrow().file()).hasFileName("reader.c");
        String text = CycleJson.text(TestCycles.of("two-pass.json").plan().renamed(name -> "reader.c#" + name));
        assertThat(Json.parse(text).tree())
                .isEqualTo(Json.parse(Files.readString(folder.resolve("two-pass.json")))
                        .tree());
        assertThat(schema("cycle").validate(text, InputFormat.JSON)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#lut_gray|#lut_grey|has no waveform named 'lut_grey'",
                "reader.c#lut_gray|two-pass.json|it is a cycle",
                "reader.c#lut_gray|otp:full|every step is the OTP's",
                "otp:partial|otp:quick|is not a mode of the OTP",
                "[0, 3, 2, 0]|[0, 3, 2]|found 3 items; expected 4",
                "[0, 3, 2, 0]|[0, 4, 2, 0]|from 0 to 3",
                "light|dark|two shades are named 'dark'",
                "15|0|fullEvery"
            })
    void aFaultIsNamedWithItsLine(String good, String bad, String message) throws IOException {
        Path file = folder.resolve("two-pass.json");
        Files.writeString(file, Files.readString(file).replace(good, bad));
        assertThatThrownBy(() -> Document.open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("two-pass.json: line ")
                .hasMessageContaining(message);
    }

    @Test
    void versionFiveOpensWholeAndIsWrittenOnlyForACycleThatIsKnown() throws IOException {
        Path file = Project.ROOT.resolve("lut-model/src/test/resources/formats/waveforms-v5.json");
        Document document = Document.open(file);
        assertThat(Cycles.of(document.named("lut_fast"), document.entries()))
                .isEqualTo(TestCycles.of("two-pass-revert.json"));
        assertThat(document.named("text").cycle()).isEqualTo(Solver.ONE_PASS_JOBS);
        assertThat(Export.document(document.entries())).isEqualTo(Files.readString(file));
        assertThat(schema("waveforms").validate(Files.readString(file), InputFormat.JSON))
                .isEmpty();
        assertThat(Export.JSON.text(
                        document.named("text").withCycle(Solver.ONE_PASS_JOBS.withOrigin(CycleOrigin.ASSUMED))))
                .contains("\"version\": 4");
    }

    @Test
    void statedRowsAreSavedAsACommentAndTakenOutAgain() {
        Document document = Document.open(folder.resolve("reader.c"));
        Entry lut = document.named("lut_text");
        Entry stated = lut.withCycle(JobGuess.stated("white:white,white,gray,black", lut.waveform()))
                .withAllowed(Set.of("net-drive"));
        Rewrite rewrite = document.rewrite(document.entries().stream()
                .map(entry -> entry.equals(lut) ? stated : entry)
                .toList());
        assertThat(rewrite.leftOut()).isEmpty();
        assertThat(new String(rewrite.after().content(), StandardCharsets.UTF_8))
                .contains(
                        "// inklut: allow=net-drive rows=white:white,white,gray,black\nconst unsigned char lut_text[]");
        assertThat(rewrite.after().named("lut_text").sameAs(stated)).isTrue();
        assertThat(rewrite.after().rewrite(document.entries()).after().content())
                .isEqualTo(document.content());
        assertThat(Document.paste(Export.C.text(stated)).get(0).cycle()).isEqualTo(stated.cycle());
    }

    @Test
    void aPlanFromACycleFileAddsNothingToTheSource() {
        Document source = Document.open(folder.resolve("reader.c"));
        Rewrite rewrite = source.rewrite(
                Cycles.playedBy(TestCycles.of("two-pass-revert.json").plan(), source.entries()));
        assertThat(rewrite.leftOut()).isEmpty();
        assertThat(rewrite.after().content()).isEqualTo(source.content());
    }
}
