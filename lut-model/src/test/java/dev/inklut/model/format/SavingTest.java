package dev.inklut.model.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.testing.Project;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Setting;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SavingTest {
    private final Entry gray = Project.sampleEntry("ssd1677", "gray4");
    private final Entry fast = Project.sampleEntry("ssd1677", "fast_bw");

    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSaveKeepsPermissionsAndLinksAndLeavesNothingBehind() throws IOException {
        Path file = Files.writeString(folder.resolve("real.h"), Export.C.text(gray));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.h"), Path.of("real.h"));
        Document document = Document.open(link);
        document.rewrite(List.of(longer(document.only()))).save();
        assertThat(link).isSymbolicLink();
        assertThat(Document.open(file).only().waveform())
                .isEqualTo(longer(gray).waveform().withAssumedSettings());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwxr-----");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void aReadOnlyFileOrOneThatJustChangedIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("a.h"), Export.C.text(gray));
        Document document = Document.open(file);
        Rewrite rewrite = document.rewrite(List.of(longer(document.only())));
        file.toFile().setWritable(false, false);
        assertThatThrownBy(rewrite::save).hasMessageContaining("a.h: is read-only");
        file.toFile().setWritable(true);
        Files.writeString(file, "// mine");
        assertThatThrownBy(rewrite::save).hasMessageContaining("changed on disk");
        assertThat(file).hasContent("// mine");
    }

    @Test
    void editsToDifferentTablesMergeAndEditsToOneConflict() {
        List<Entry> base = List.of(gray, fast);
        assertThat(Merge.of(base, List.of(longer(gray), fast), List.of(gray, longer(fast))))
                .isEqualTo(new Merge(List.of(longer(gray), longer(fast)), List.of()));
        assertThat(Merge.of(base, List.of(longer(gray), fast), List.of(longer(longer(gray)), fast))
                        .conflicts())
                .containsExactly("gray4");
        assertThat(Merge.of(base, List.of(longer(gray), fast), List.of(fast)).conflicts())
                .containsExactly("gray4");
    }

    @Test
    void anEditWithNoRoomIsNamed() {
        Document document =
                Document.of(Path.of("a.c"), Export.C.write(gray.withWaveform(Bytes.resize(gray.waveform(), 105))));
        Rewrite rewrite = document.rewrite(
                List.of(document.only().withWaveform(document.only().waveform().withSetting(Setting.VSH1, 0x46))));
        assertThat(rewrite.changesFile()).isFalse();
        assertThat(rewrite.leftOut())
                .singleElement()
                .asString()
                .contains("105 bytes have no room for voltages", "VSH1 +16 V");
    }

    @Test
    void badFilesGetOneLine() throws IOException {
        assertThatThrownBy(() -> Document.open(folder.resolve("gone.c")))
                .hasMessageEndingWith("gone.c: cannot be read: there is no such file");
        assertThatThrownBy(() -> Document.of(Path.of("a.png"), new byte[300]))
                .hasMessageStartingWith("a.png: this binary file is no LUT: found 300 bytes; expected 105");
        assertThatThrownBy(() -> Document.of(Path.of("a.bin"), HexFormat.of().parseHex("ff".repeat(111))))
                .hasMessageContaining("make no sense");
        try (RandomAccessFile huge =
                new RandomAccessFile(folder.resolve("huge.h").toFile(), "rw")) {
            huge.setLength(SafeFiles.MAX_BYTES + 1);
        }
        assertThatThrownBy(() -> Document.open(folder.resolve("huge.h"))).hasMessageContaining("larger than 64 MB");
    }

    @Test
    void aFolderIsWalkedPastBadFilesAndAroundBuildOutput() throws IOException {
        for (String name : List.of("src/z.cpp", ".git/a.c", "build/a.c", ".pio/build/a.c", "README.md")) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), Export.C.text(gray));
        }
        Files.writeString(folder.resolve("src/bad.json"), "{\"format\": \"inklut-waveforms\",");
        Files.writeString(folder.resolve("package.json"), "{ // not ours");
        List<Path> opened = new ArrayList<>();
        List<InputException> faults = new ArrayList<>();
        Folders.walk(folder, document -> opened.add(folder.relativize(document.file())), faults::add);
        assertThat(opened).containsExactly(Path.of("src/z.cpp"));
        assertThat(faults).singleElement().asString().contains("bad.json");
    }

    @Test
    void aHashInAFileNameIsNoSeparator() throws IOException {
        Path file = Files.writeString(folder.resolve("a#b.c"), "");
        assertThat(Ref.parse(file.toString())).isEqualTo(new Ref(file, null));
        assertThat(Ref.parse(file + "#x#y")).isEqualTo(new Ref(file, "x#y"));
    }

    private static Entry longer(Entry entry) {
        return entry.withWaveform(entry.waveform().withTiming(0, 0, timing -> timing.withRuns(timing.runs() + 1)));
    }
}
