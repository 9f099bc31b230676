package dev.inklut.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.testing.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SafeFilesTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReaderOfTheOldFileNeverSeesTheNewBytes() throws IOException {
        Path file = Files.writeString(folder.resolve("driver.c"), "the old text");
        try (InputStream reader = Files.newInputStream(file)) {
            SafeFiles.write(file, "new");
            assertThat(reader).hasContent("the old text");
        }
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("driver.c");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void permissionsAndLinksStay() throws IOException {
        Path file = Files.writeString(folder.resolve("driver.py"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x---"));
        Path link = Files.createSymbolicLink(folder.resolve("link.py"), file.getFileName());
        Path second = Files.createSymbolicLink(folder.resolve("second.py"), link);

        SafeFiles.write(second, "new");

        assertThat(file).hasContent("new");
        assertThat(List.of(link, second)).allMatch(Files::isSymbolicLink);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwxr-x---");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReadOnlyFileIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("driver.c"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));

        assertThatThrownBy(() -> SafeFiles.write(file, "new")).hasMessageContaining("is read-only");
        assertThat(file).hasContent("old");
    }

    @Test
    void eachFailureNamesItsCause() {
        assertThatThrownBy(() -> SafeFiles.write(folder, "x")).hasMessageEndingWith("is a folder, not a file");
        assertThatThrownBy(() -> SafeFiles.read(folder)).hasMessageEndingWith("is a folder, not a file");
        assertThatThrownBy(() -> SafeFiles.write(folder.resolve("a/b"), "x"))
                .hasMessageEndingWith("its folder does not exist");
        assertThatThrownBy(() -> SafeFiles.read(folder.resolve("a"))).hasMessageEndingWith("there is no such file");
    }

    @Test
    void aLimitAdmitsAFileOfExactlyItsSize() throws IOException {
        Path file = Files.write(folder.resolve("a"), new byte[2048]);
        assertThat(SafeFiles.read(file, 2048, "a profile")).hasSize(2048);

        Files.write(file, new byte[2049]);
        assertThatThrownBy(() -> SafeFiles.read(file, 2048, "a profile")).hasMessageContaining("larger than 2 kB");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aStreamWithoutEndIsCutOff() {
        assertThatThrownBy(() -> SafeFiles.read(Path.of("/dev/zero"), SafeFiles.MEGABYTE, "a panel file"))
                .hasMessageContaining("larger than 1 MB");
    }

    @Test
    void aDeviceIsWrittenToAndNeverReplaced() {
        Path full = Path.of("/dev/full");
        Tools.require("/dev/full", Files.exists(full));
        assertThat(SafeFiles.isStream(full)).isTrue();
        assertThat(SafeFiles.isStream(folder)).isFalse();
        assertThatThrownBy(() -> SafeFiles.write(full, "x")).hasMessageContaining("cannot be written");
    }
}
