package dev.inklut.device.host.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCacheTest {
    @Test
    void theFoldersThatWereUsedLongestAgoGoUntilTheRestFit(@TempDir Path root) throws IOException {
        BuildCache cache = new BuildCache(root, 250_000);
        List<Path> folders = Stream.of("a", "b", "c").map(cache::folder).toList();
        for (Path folder : folders) {
            Files.write(folder.resolve("object"), new byte[100_000]);
            Files.setLastModifiedTime(folder, FileTime.fromMillis(1000L * (1 + folders.indexOf(folder))));
        }
        cache.folder("a");

        cache.trim();

        assertThat(folders).map(Files::exists).containsExactly(true, false, true);
    }
}
