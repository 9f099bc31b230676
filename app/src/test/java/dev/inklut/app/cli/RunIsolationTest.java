package dev.inklut.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A run is not led astray by an earlier one, or by another at the same time, and leaves nothing behind. */
class RunIsolationTest extends RunRig {
    @Test
    void aHeaderThatIsAddedIsSeen() throws IOException {
        write("libs/Fill/fill.h", "#define FILL 1\n");
        String text = """
                #include "fill.h"
                #if __has_include("more/extra.h")
                #define EXTRA 0x80
                #else
                #define EXTRA 0
                #endif
                void setup() { draw(FILL + EXTRA, 0, 0xF7); }""";
        assertDrew(sketch(text, "--lib %libs"), 1);
        write("p/fill.h", "#define FILL 2\n");
        assertDrew(sketch(text, "--lib %libs"), 2);
        write("p/more/extra.h", "");
        assertDrew(sketch(text, "--lib %libs"), 0x82);
    }

    @Test
    void runsOfOneSketchAtOnceEachRunTheirOwnBuild() {
        sketch("void setup() { draw(0, 0, 0xF7); printf(\"run %d\\n\", ID); }", "-D ID=0");
        List<CompletableFuture<Run>> runs = IntStream.rangeClosed(1, 4)
                .mapToObj(id -> CompletableFuture.supplyAsync(
                        () -> Run.of(folder, "run %p/p.ino -D ID=" + id), work -> new Thread(work).start()))
                .toList();
        for (int id = 1; id <= runs.size(); id++) {
            Run run = runs.get(id - 1).join();
            assertThat(run.err()).contains("run " + id);
            assertThat(run.out()).contains("p.ino:");
        }
    }

    @Test
    void aDaemonThatTheProgramStartsEndsWithTheRun() throws IOException {
        write("main.py", """
                import os, select
                ready, told = os.pipe()
                if os.fork() == 0:
                    os.setsid()
                    if os.fork() == 0:
                        open("pid", "w").write(str(os.getpid()))
                        os.write(told, b"!")
                        select.select([], [], [], 60)
                    os._exit(0)
                os.read(ready, 1)
                """);
        run("%main.py");
        // One that nobody has waited for yet stays listed, with nothing in its memory.
        File command = new File("/proc/" + Files.readString(folder.resolve("pid")) + "/cmdline");
        assertThat(command.exists() ? Files.readAllBytes(command.toPath()) : new byte[0])
                .isEmpty();
    }

    @Test
    void aLeakIsStoppedAtItsLine() {
        Run run = sketch(
                "void setup() {\nfor (int at = 0; at < 1500; at++) memset(malloc(1 << 20), 1, 1 << 20);\nfor (;;) {} }",
                "");
        assertThat(run.status()).isOne();
        assertThat(run.err()).containsPattern("p.ino:\\d+: .*limit of 512 MB of memory");
    }

    @Test
    void aModuleBesideTheProgramWinsOverAStandInOfItsName() throws IOException {
        write("board.py", "FILL = 0x66\n");
        write("main.py", MICROPYTHON + PYTHON_DRIVER + "import board\ndraw(board.FILL)\n");
        assertDrew(run("%main.py"), 0x66);
    }
}
