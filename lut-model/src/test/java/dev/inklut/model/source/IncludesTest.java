package dev.inklut.model.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.waveform.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncludesTest {
    @TempDir
    Path folder;

    private Document driver(String include) throws IOException {
        String body = Sources.numbers(Sources.GRAY).replaceFirst("0x\\w+", "FIRST");
        return Document.open(Files.writeString(
                folder.resolve("driver.c"), "#include " + include + "\nconst uint8_t lut[] = {" + body + "};\n"));
    }

    private void header(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text + "\n");
    }

    @Test
    void aConstantIsFoundThroughHeadersThatIncludeEachOtherBehindGuards() throws IOException {
        header("a.h", "#pragma once\n#include \"b.h\"");
        header("b.h", "#pragma once\n#include \"a.h\"\n#define FIRST 0x48");

        Entry table = driver("\"a.h\"").only();

        assertThat(Bytes.hex(table.waveform())).startsWith("48");
        assertThat(table.note()).isEmpty();
    }

    @Test
    void aSystemHeaderIsNotRead() throws IOException {
        header("a.h", "#define FIRST 0x48");

        assertThat(driver("<a.h>").problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.message()).contains("FIRST is not a constant"));
    }

    @Test
    void aMissingHeaderIsNamed() throws IOException {
        assertThatThrownBy(driver("\"gone.h\"")::only)
                .hasMessageContainingAll("driver.c:2", "FIRST", "gone.h could not be found");
    }

    @Test
    void aCycleIsNamed() throws IOException {
        header("a.h", "#include \"b.h\"");
        header("b.h", "#include \"a.h\"");

        assertThatThrownBy(driver("\"a.h\"")::only).hasMessageContaining("a.h includes b.h includes a.h");
    }

    @Test
    void aHugeTreeOfHeadersIsGivenUp() throws IOException {
        for (int index = 0; index < 400; index++) {
            header(index + ".h", "#include \"" + (index + 1) + ".h\"");
        }
        header("400.h", "#define FIRST 0x48");

        assertThatThrownBy(driver("\"0.h\"")::only).hasMessageContaining("too many to follow");
    }
}
