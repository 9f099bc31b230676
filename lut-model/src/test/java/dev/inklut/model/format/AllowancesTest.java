package dev.inklut.model.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowancesTest {
    private static final String BYTES =
            HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(Bytes.encode(Project.sample("ssd1677", "gray4")));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "a.c|int x;~  const char lut[] = {BYTES};~|int x;~  // inklut: allow=ghosting,net-drive~  const char lut[] = {BYTES};~",
                "a.c|/* inklut: kind=absolute */~// é~const char lut[] = {BYTES};~|/* inklut: kind=absolute allow=ghosting,net-drive */~// é~const char lut[] = {BYTES};~",
                "a.py|\uFEFFLUT = [BYTES]~|\uFEFF# inklut: allow=ghosting,net-drive~LUT = [BYTES]~",
                "a.rs|#[rustfmt::skip]~const LUT: [u8; 111] = [BYTES];~|#[rustfmt::skip]~// inklut: allow=ghosting,net-drive~const LUT: [u8; 111] = [BYTES];~"
            })
    void anAcceptedRuleGoesIntoTheCommentAndComesOutAgain(String name, String before, String after) {
        for (String lineEnd : List.of("\n", "\r\n")) {
            Function<String, byte[]> content =
                    text -> text.replace("BYTES", BYTES).replace("~", lineEnd).getBytes(StandardCharsets.UTF_8);
            Document accepted = allow(Document.of(Path.of(name), content.apply(before)), "net-drive", "ghosting")
                    .after();
            assertThat(accepted.content())
                    .asString(StandardCharsets.UTF_8)
                    .isEqualTo(new String(content.apply(after), StandardCharsets.UTF_8));
            if (!before.startsWith("\uFEFF")) {
                assertThat(allow(accepted).after().content()).isEqualTo(content.apply(before));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.hex|BYTES|UTF-8",
                "a.c|const char lut[] = {BYTES};|UTF-16",
                "a.c|const char other[] = {BYTES}, lut[] = {BYTES};|UTF-8"
            })
    void whereACommentHasNoPlaceTheFileStaysAndThatIsSaid(String name, String text, String charset) {
        Rewrite rewrite = allow(
                Document.of(
                        Path.of(name),
                        text.replace("BYTES", BYTES).replace("other", "lut_a").getBytes(Charset.forName(charset))),
                "ghosting");
        assertThat(rewrite.changesFile()).isFalse();
        assertThat(rewrite.leftOut()).singleElement().asString().contains("no place here");
    }

    private static Rewrite allow(Document document, String... rules) {
        List<Entry> entries = new ArrayList<>(document.entries());
        entries.set(entries.size() - 1, entries.get(entries.size() - 1).withAllowed(Set.of(rules)));
        return document.rewrite(entries);
    }
}
