package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SavingCasesTest {
    /** The edge of a word, which may be a qualified name. */
    private static final String EDGE = "(?<!::)\\b(?!::)";

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        Project.copyCases(folder);
    }

    static Stream<String> files() {
        return Project.cases().stream()
                .filter(each -> !each.get("waveforms").isEmpty())
                .map(each -> each.get("file").asText());
    }

    @ParameterizedTest
    @MethodSource("files")
    void oneChangedPhaseChangesOneNumber(String file) throws IOException {
        String before = Files.readString(folder.resolve(file));
        Document document = Document.open(folder.resolve(file));
        Entry first = document.entries().get(0);
        Waveform edited = first.waveform()
                .withTiming(1, 0, timing -> timing.withFrames(1, timing.frames().get(1) + 1));

        replacing(document, first.withWaveform(edited)).save();

        assertThat(Document.open(folder.resolve(file)).named(first.name()).waveform())
                .isEqualTo(edited);
        assertThat(changedWords(before, Files.readString(folder.resolve(file)))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "register-writes.cpp, FRAME_RATE, 0x3C",
        "register-writes.cpp, VSH1, 0x26",
        "set-in-init-list.c, FRAME_RATE, 0x3C",
        "struct-sets.rs, FRAME_RATE, 0x39",
        "struct-wrapped.cpp, VCOM, 0x28",
        "command-prefixed.cpp, DUMMY_LINES, 0x10",
        "two-panels.overlay, VSH1, 0x41",
        "waveforms.dart, FRAME_RATE, 0x3C",
        "some-registers.c, VCOM, 0x30",
        "dict-of-tables.py, LINE_TIME, 0x08"
    })
    void aChangedRegisterGoesBackWhereItIsSet(String file, Setting setting, int code) throws IOException {
        String before = Files.readString(folder.resolve(file));
        Document document = Document.open(folder.resolve(file));
        Entry first = document.entries().get(0);
        Waveform edited = first.waveform().withRegister(setting, code);

        Rewrite rewrite = replacing(document, first.withWaveform(edited));
        rewrite.save();

        assertThat(rewrite.leftOut()).isEmpty();
        assertThat(Document.open(folder.resolve(file)).named(first.name()).waveform())
                .isEqualTo(edited);
        assertThat(changedWords(before, Files.readString(folder.resolve(file)))).hasSize(1);
    }

    @Test
    void aRegisterThatNothingSetsIsLeftOutAndNamed() {
        Document document = Document.open(folder.resolve("seven-byte-groups.cpp"));

        Rewrite rewrite = replacing(
                document,
                document.only().withWaveform(document.only().waveform().withRegister(Setting.FRAME_RATE, 0x3A)));

        assertThat(rewrite.leftOut()).singleElement().asString().contains("no call here sets them");
        assertThat(rewrite.after().content()).isEqualTo(document.content());
    }

    private static Rewrite replacing(Document document, Entry edited) {
        return document.rewrite(document.entries().stream()
                .map(entry -> entry.name().equals(edited.name()) ? edited : entry)
                .toList());
    }

    /** Both texts must be the same but for single words. */
    private static List<String> changedWords(String before, String after) {
        String[] were = before.split(EDGE);
        String[] are = after.split(EDGE);
        assertThat(are).hasSameSizeAs(were);
        return IntStream.range(0, are.length)
                .filter(index -> !are[index].equals(were[index]))
                .mapToObj(index -> are[index])
                .toList();
    }
}
