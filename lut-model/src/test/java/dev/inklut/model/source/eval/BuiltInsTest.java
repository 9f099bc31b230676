package dev.inklut.model.source.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.model.format.Document;
import dev.inklut.model.source.syntax.Dialects;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each built-in that is followed gives what the language's own tool gives. In each program, the lines that start with {@code CASE}
 * leave a result in the variable r, which goes into a byte of a LUT that is then sent.
 */
class BuiltInsTest {

    /** Where the timing starts in the SSD1677's LUT, which has room for 50 results. */
    private static final int FIRST_BYTE = 50;

    /** These come with a platform, whose compiler is not at hand. Real drivers need them. */
    private static final Set<String> OF_PLATFORMS = Set.of("pgm_read_byte", "memcpy_P", "ARRAY_SIZE", "BIT", "const");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "driver.cpp#g++ -std=c++20 -w -o driver driver.cpp#./driver#{ int r = 0; %s; lut[%d] = r; }",
                "driver.py#python3 --version#python3 driver.py#r = 0; %s; lut[%d] = r",
                "driver.js#node --version#node driver.js#{ let r = 0; %s; lut[%d] = r }",
                "Driver.java#java -version#java Driver.java#{ int r = 0; %s; lut[%d] = r; }",
                "driver.rs#rustc --edition 2021 -A warnings driver.rs#./driver#{ let mut r: usize = 0; %s; lut[%d] = r as u8; }",
                "driver.go#go build -o driver driver.go#./driver#{ r := 0; %s; lut[%d] = byte(r) }",
                "driver.cs#mcs -warn:0 driver.cs#mono driver.exe#{ int r = 0; %s; lut[%d] = (byte) r; }"
            })
    void itIsFollowedAsItRuns(String name, String build, String run, String line) throws IOException {
        Tools.require(build.split(" ")[0]);
        List<String> cases = new ArrayList<>();
        String template;
        try (InputStream stream = BuiltInsTest.class.getResourceAsStream(name + ".txt")) {
            template = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        }
        byte[] lut = Bytes.encode(Bytes.resize(Project.sample("ssd1677", "gray4"), 105));
        String source = Pattern.compile("CASE (.*)")
                .matcher(template)
                .replaceAll(found -> {
                    cases.add(found.group(1));
                    return Matcher.quoteReplacement(line.formatted(found.group(1), FIRST_BYTE + cases.size() - 1));
                })
                .replace("BODY", HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(lut));
        Path file = Files.writeString(folder.resolve(name), source);

        Tools.run(folder, build.split(" "));
        byte[] sent = HexFormat.of().parseHex(Tools.run(folder, run.split(" ")).strip());
        Document read = Document.open(file);

        assertThat(read.problems()).isEmpty();
        assertThat(read.provenance(read.only().name()).uncertainty()).isEmpty();
        byte[] followed = Bytes.encode(read.only().waveform());
        assertThat(IntStream.range(0, cases.size())
                        .filter(at -> followed[FIRST_BYTE + at] != sent[FIRST_BYTE + at])
                        .mapToObj(cases::get))
                .as("the cases that differ")
                .isEmpty();
        assertThat(followedBuiltIns(name)
                        .filter(builtIn -> !Pattern.compile("\\b" + builtIn + "\\b")
                                .matcher(String.join(" ", cases))
                                .find()))
                .as("the built-ins that no case checks")
                .isEmpty();
    }

    private static Stream<String> followedBuiltIns(String file) {
        Semantics semantics = Languages.semanticsOf(
                Dialects.byExtension(file.replaceFirst(".*\\.", "")).orElseThrow());
        List<BuiltIn> notFollowed = List.of(BuiltIn.Other.ONLY_READS, BuiltIn.Other.REFLECT);
        return semantics.builtInNames().stream()
                .filter(name ->
                        !OF_PLATFORMS.contains(name) && !notFollowed.containsAll(semantics.meaningsOf(name, false)));
    }
}
