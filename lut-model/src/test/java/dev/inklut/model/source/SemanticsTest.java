package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Rewrite;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drivers whose refreshes were timed by compiling and running them, and text as people paste it. */
class SemanticsTest {
    private static final Path DRIVERS = Project.CASES.resolveSibling("semantics");

    @TestFactory
    Stream<DynamicTest> eachDriverGivesTheTimesThatItRunsFor() {
        return SharedTables.read(DRIVERS.resolve("expected.json")).stream()
                .map(expected -> DynamicTest.dynamicTest(expected.get("file").asText(), () -> {
                    Document document = open(expected.get("file").asText());
                    List<Long> times = new ArrayList<>();
                    expected.get("durationsMs").forEach(ms -> times.add(ms.asLong()));
                    assertThat(document.entries())
                            .map(entry -> Math.round(entry.waveform().durationMs()))
                            .isEqualTo(times);
                    assertThat(document.entries())
                            .noneMatch(
                                    entry -> document.provenance(entry.name()).isUncertain());
                }));
    }

    @Test
    void aNumberThatIsAnArgumentIsChangedAtItsCall() {
        Document document = open("pll-param.c");
        Rewrite rewrite = editFirst(document, table -> table.withRegister(Setting.FRAME_RATE, 0x39));
        assertThat(Sources.text(rewrite)).isEqualTo(text(document).replace("set_pll(2)", "set_pll(1)"));
        assertThat(rewrite.notices()).isEmpty();
    }

    @Test
    void aRateThatNoArgumentCanGiveIsRefusedAtTheCall() {
        assertThatThrownBy(() -> editFirst(open("pll-param.c"), table -> table.withRegister(Setting.FRAME_RATE, 0x29)))
                .hasMessageContainingAll("line 20", "no number here", "Export the LUT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"derived.py", "derived.cpp"})
    void aTableThatAnotherIsMadeFromNamesThatOther(String file) {
        Document document = open(file);
        Rewrite rewrite = editFirst(
                document,
                table ->
                        table.withTiming(0, 0, timing -> timing.withFrames(0, 7).withFrames(1, 9)));
        assertThat(rewrite.notices())
                .first()
                .asString()
                .contains(document.entries().get(1).name(), "will change too");
    }

    @Test
    void aGroupThatTheDriverDoesNotSendIsRefused() {
        assertThatThrownBy(() -> editFirst(
                        open("sends-six-read.c"), table -> table.withTiming(1, 1, timing -> timing.withFrames(0, 9))))
                .hasMessageContainingAll("line ", "nothing was written", "Export the LUT");
    }

    @Test
    void aByteThatIsPatchedIsChangedInThePatch() {
        Document document = open("patch.c");
        assertThat(Sources.text(Sources.set(document, 50, 0x11)))
                .isEqualTo(text(document).replace("= 0x10", "= 0x11"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nbsp.c", "fullwidth-comma.c", "offset-dump.txt", "unpadded-hex.txt"})
    void aPastedTableReadsAsTheCleanOneDoes(String file) {
        Document document = open("pasted/" + file);
        assertThat(document.only().waveform().rows())
                .isEqualTo(open("derived.py").entries().get(0).waveform().rows());
        assertThat(Sources.text(Sources.set(document, 50, 0x2A)))
                .isEqualTo(text(document).replace("28", "2A"));
    }

    @Test
    void aWrappedLogAndZephyrsReadAlike() {
        assertThat(open("pasted/wrapped.log").only().waveform())
                .isEqualTo(open("pasted/zephyr.log").only().waveform());
        assertThat(open("pasted/wrapped.log").only().waveform().frames()).isEqualTo(72);
    }

    private static Document open(String file) {
        return Document.open(DRIVERS.resolve(file));
    }

    private static String text(Document document) {
        return new String(document.content(), StandardCharsets.UTF_8);
    }

    private static Rewrite editFirst(Document document, UnaryOperator<Waveform> edit) {
        List<Entry> entries = new ArrayList<>(document.entries());
        entries.set(0, entries.get(0).withWaveform(edit.apply(entries.get(0).waveform())));
        return document.rewrite(entries);
    }
}
