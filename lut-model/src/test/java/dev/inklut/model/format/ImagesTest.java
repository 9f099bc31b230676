package dev.inklut.model.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.testing.Tools;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Waveform;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
    private static final int AT = 1_234_567;

    private final Waveform gray = Project.sample("ssd1677", "gray4");

    @TempDir
    Path folder;

    /** Real machine code and data: the start of the Java runtime's own library. */
    private static byte[] firmware(int length, byte[] table) throws IOException {
        try (InputStream in = Files.newInputStream(Path.of(
                System.getProperty("java.home"),
                File.separatorChar == '/' ? "lib" : "bin",
                "server",
                System.mapLibraryName("jvm")))) {
            byte[] image = Arrays.copyOf(in.readNBytes(length), length);
            image[0] = (byte) 0xE9;
            System.arraycopy(table, 0, image, AT, table.length);
            return image;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssd1677", "ssd1680", "ssd1683", "ssd1675", "ssd1675b", "uc8179", "jd79653"})
    void aTableThatIsPlantedInMachineCodeIsFoundAndNothingElseIs(String id) throws IOException {
        Waveform planted = Project.sample(id, "gray4");

        Entry found = Document.of(Path.of("firmware.bin"), firmware(12 << 20, Bytes.encode(planted)))
                .only();

        assertThat(found.name()).isEqualTo("0x12D687");
        assertThat(found.waveform().controller()).isEqualTo(planted.controller());
        assertThat(found.waveform().rows()).isEqualTo(planted.rows());
    }

    @TestFactory
    Stream<DynamicTest> soIsARealOne() {
        return SharedTables.tests(
                table -> true,
                table -> assertThatCode(() -> assertThat(
                                        Document.of(Path.of("firmware.bin"), firmware(2 << 20, table.bytes()))
                                                .only()
                                                .waveform()
                                                .rows())
                                .isEqualTo(table.waveform().rows()))
                        .doesNotThrowAnyException());
    }

    @Test
    void soIsARealOneWhoseEmptyGroupsKeepTheirRepeats() throws IOException {
        byte[] table = SharedTables.read(Project.ROOT.resolveSibling("shared/more-tables.json")).stream()
                .filter(entry -> entry.get("id").asText().equals("ssd1683-4gray"))
                .map(entry -> HexFormat.of().parseHex(entry.get("hex").asText()))
                .findFirst()
                .orElseThrow();
        assertThat(Bytes.encode(Document.of(Path.of("firmware.bin"), firmware(2 << 20, table))
                        .only()
                        .waveform()))
                .isEqualTo(table);
    }

    @Test
    void aUf2FileGivesAddressesAndIsNeverWritten() throws IOException {
        byte[] memory = firmware(AT + 1001, Bytes.encode(gray));
        ByteBuffer uf2 = ByteBuffer.allocate(512 * (memory.length / 100)).order(ByteOrder.LITTLE_ENDIAN);
        for (int block = 0; block < memory.length / 100; block++) {
            uf2.position(512 * block)
                    .putInt(0x0A324655)
                    .putInt(0x9E5D5157)
                    .putInt(0)
                    .putInt(0x10000000 + 100 * block)
                    .putInt(100)
                    .position(512 * block + 32)
                    .put(memory, 100 * block, 100);
        }
        Document document = Document.of(Path.of("firmware.uf2"), uf2.array());

        assertThat(document.only().name()).isEqualTo("0x1012D687");
        assertThatThrownBy(() ->
                        document.rewrite(List.of(document.only().withWaveform(Project.sample("ssd1677", "fast_bw")))))
                .hasMessageContaining("never written");
        assertThatThrownBy(() -> Document.of(Path.of("cut.uf2"), Arrays.copyOf(uf2.array(), 1000)))
                .hasMessageContaining("block 1 is damaged");
    }

    @Test
    void anElfFileGivesSymbolsAndItsIntelHexAddresses() throws IOException {
        Tools.require("g++");
        Files.writeString(
                folder.resolve("main.cpp"),
                "#include <stdint.h>\n" + Export.C.text(Entry.of("shades", gray))
                        + Export.C.text(Entry.of("lut_set", Project.sample("uc8179", "gray4")))
                        + Export.C.text(Entry.of("lut_old", Project.sample("ssd1608", "gray4"))) + "int main() {}\n");
        Tools.run(
                folder,
                "sh",
                "-ec",
                "g++ -O0 main.cpp -o firmware.elf; objcopy -O ihex --change-addresses 0x80000 firmware.elf firmware.hex");

        Document elf = Document.open(folder.resolve("firmware.elf"));
        assertThat(elf.entries()).extracting(Entry::name).containsExactlyInAnyOrder("shades", "lut_set", "lut_old");
        assertThat(elf.named("lut_set").waveform().rows())
                .isEqualTo(Project.sample("uc8179", "gray4").rows());
        Entry first = Document.open(folder.resolve("firmware.hex")).entries().get(0);
        assertThat(first.name()).startsWith("0x08");
        assertThat(first.waveform().rows()).isEqualTo(gray.rows());
        assertThatThrownBy(() -> Document.of(Path.of("bad.hex"), ":0100000001FE\n:0100010001FE\n".getBytes()))
                .hasMessageContaining("line 2: this Intel HEX record has the wrong");
    }
}
