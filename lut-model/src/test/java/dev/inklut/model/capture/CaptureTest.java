package dev.inklut.model.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.command.Event;
import dev.inklut.model.command.TraceText;
import dev.inklut.model.testing.Analyser;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.trace.Traces;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
    private static final List<String> UNNAMED = List.of("D0", "D1", "D2", "D3", "D4", "D5");

    private final List<Event> sent = TraceText.read("# reset\n12\n# busy 3 ms\n01 F9 00 00\n11 03\n# pause 4 ms\n24 "
            + HexFormat.ofDelimiter(" ").formatHex(RandomTables.bytes(new Random(1), 300))
            + "\n22 F7\n20\n# busy 12.5 ms\n10 01\n");
    private final byte[] samples = Analyser.samples(sent, true);
    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private List<String> decode(Path file, Map<PanelWire, String> channels) {
        return texts(Traces.open(file, new Capture.Options(channels, notes::add, done -> {})));
    }

    private static List<String> texts(List<Event> events) {
        return events.stream().map(Event::text).toList();
    }

    private static List<String> commands(List<String> lines) {
        return lines.stream().filter(line -> !line.startsWith("#")).toList();
    }

    private Path session(List<String> names, byte[] all) throws IOException {
        return Analyser.sigrok(
                folder.resolve("a.sr"),
                names,
                IntStream.range(0, 12)
                        .mapToObj(part -> Arrays.copyOfRange(all, all.length * part / 12, all.length * (part + 1) / 12))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"true,true", "false,true", "false,false"})
    void theWiresAreFoundByTheirNamesOrTheirBehaviour(boolean named, boolean busyHigh) throws IOException {
        assertThat(decode(session(named ? Analyser.NAMES : UNNAMED, Analyser.samples(sent, busyHigh)), Map.of()))
                .isEqualTo(texts(sent));
        assertThat(notes)
                .singleElement()
                .asString()
                .contains(named ? "clk=SCK (by its name)" : "clk=D2 (by its behaviour)", "busy=", "reset=", "cs=");
    }

    @Test
    void theChannelsThatAreGivenOverrideAndCsIsOptional() throws IOException {
        Path file = session(List.of("CLK", "", "MOSI", "", "DC", "x"), samples);

        assertThat(commands(decode(file, Map.of(PanelWire.CLK, "mosi", PanelWire.MOSI, "4", PanelWire.DC, "x"))))
                .isEqualTo(commands(texts(sent)));
        assertThatThrownBy(() -> decode(file, Map.of(PanelWire.CLK, "SCK")))
                .hasMessageContainingAll("no channel 'SCK'", "0 'CLK'");
    }

    @Test
    void aDsViewSessionIsReadFromTheBlocksOfItsChannels() throws IOException {
        Path file = folder.resolve("a.dsl");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            StringBuilder header = new StringBuilder("[header]\nsamplerate = 8 MHz\ntotal samples = " + samples.length);
            for (int channel = 0; channel < Analyser.NAMES.size(); channel++) {
                header.append("\nprobe" + 2 * channel + " = " + Analyser.NAMES.get(channel));
                BitSet bits = new BitSet();
                for (int at = 0; at < samples.length; at++) {
                    bits.set(at, (samples[at] >> channel & 1) != 0);
                }
                int blockBytes = samples.length / 8 / 12 + 1;
                byte[] bytes = Arrays.copyOf(bits.toByteArray(), 12 * blockBytes);
                for (int block = 0; block < 12; block++) {
                    zip.putNextEntry(new ZipEntry("L-" + 2 * channel + "/" + block));
                    zip.write(bytes, block * blockBytes, blockBytes);
                }
            }
            zip.putNextEntry(new ZipEntry("header"));
            zip.write(header.toString().getBytes(StandardCharsets.US_ASCII));
        }

        assertThat(decode(file, Map.of())).isEqualTo(texts(sent));
    }

    @Test
    void aBusyThatIsActiveAtTheStartIsAWaitOfUnknownLength() throws IOException {
        byte[] late = Analyser.samples(TraceText.read("# busy 3 ms\n01 F9 00 00\n11 03\n22 F7\n20\n"), true);

        assertThat(decode(session(Analyser.NAMES, Arrays.copyOfRange(late, 100, late.length)), Map.of()))
                .startsWith("# wait", "01 F9 00 00");
    }

    @Test
    void saleaesRowsAreRead() throws IOException {
        String rows = IntStream.range(0, samples.length)
                .filter(at -> at == 0 || samples[at] != samples[at - 1])
                .mapToObj(at -> String.format(Locale.ROOT, "%.9f", at / 8e6 - 0.001)
                        + IntStream.range(0, 6)
                                .mapToObj(bit -> ", " + ((samples[at] >> bit) & 1))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\r\n"));
        String header = "Time [s]"
                + IntStream.range(0, 6).mapToObj(bit -> ",Channel " + bit).collect(Collectors.joining()) + "\r\n";

        assertThat(decode(Files.writeString(folder.resolve("digital.csv"), header + rows), Map.of()))
                .isEqualTo(texts(sent));
        assertThatThrownBy(() ->
                        decode(Files.writeString(folder.resolve("cut.csv"), header + rows + "\n0.5,1,0\n"), Map.of()))
                .hasMessageContaining("has 2 of its 6 levels");
    }

    @Test
    void sigroksOwnDecoderAndItsVcdAgreeWithUs() throws IOException {
        Tools.require("sigrok-cli");
        Path file = session(List.of("CS", "BUSY", "CLK", "RST", "MOSI", "DC"), samples);
        String theirs = Tools.run(
                folder, "sigrok-cli", "-i", "a.sr", "-P", "spi:clk=CLK:mosi=MOSI:cs=CS", "-A", "spi=mosi-data");
        Tools.run(folder, "sigrok-cli", "-i", "a.sr", "-O", "vcd", "-o", "a.vcd");

        assertThat(String.join(" ", commands(decode(file, Map.of()))))
                .isEqualTo(theirs.lines()
                        .map(line -> line.substring(line.length() - 2))
                        .collect(Collectors.joining(" ")));
        assertThat(decode(folder.resolve("a.vcd"), Map.of())).isEqualTo(texts(sent));
    }

    @Test
    void aRealCaptureGivesTheCommandsThatSigrokFinds() {
        Path captures = Project.ROOT.resolveSibling("shared/captures");
        SharedTables.require(captures);

        assertThat(commands(decode(captures.resolve("ssd1306-spi.sr"), Map.of())))
                .hasSizeGreaterThan(20)
                .isEqualTo(commands(decode(captures.resolve("ssd1306-spi.trace.gz"), Map.of())));
    }

    @Test
    void aStartInTheMiddleOfAByteIsToldAndTheRestIsRight() throws IOException {
        List<Event> commandsOnly =
                sent.stream().filter(event -> event.code >= 0).toList();
        byte[] whole = Analyser.samples(commandsOnly, true);
        Path file = session(Analyser.NAMES, Arrays.copyOfRange(whole, 20 + 3 * 8, whole.length));

        assertThat(decode(file, Map.of())).isEqualTo(texts(commandsOnly.subList(1, commandsOnly.size())));
        assertThat(notes).anyMatch(note -> note.contains("middle of a byte, so its first 5 bits"));
    }

    @Test
    void aSampleRateTooLowForTheClockIsNamed() throws IOException {
        byte[] sparse = new byte[samples.length / 5];
        IntStream.range(0, sparse.length).forEach(at -> sparse[at] = samples[5 * at]);
        Path file = session(Analyser.NAMES, sparse);

        assertThatThrownBy(() -> decode(file, Map.of())).hasMessageContaining("too low for the clock");
    }

    /** Only the sizes in the archive's directory are made huge, which is all that is read before the refusal. */
    @Test
    void anArchiveThatUnpacksPastTheLimitIsRefused() throws IOException {
        Path file = session(Analyser.NAMES, samples);
        ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, zip.limit() - 46)
                .filter(at -> zip.getInt(at) == 0x02014B50)
                .skip(2)
                .forEach(at -> zip.putInt(at + 24, 1 << 30));
        Files.write(file, zip.array());

        assertThatThrownBy(() -> decode(file, Map.of())).hasMessageContaining("more than 8 GB");
    }
}
