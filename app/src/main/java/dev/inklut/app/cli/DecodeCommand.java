package dev.inklut.app.cli;

import dev.inklut.app.saving.OutputGuard;
import dev.inklut.model.InputException;
import dev.inklut.model.capture.Capture;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.io.StandardStreams;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "decode",
        description =
                "Turn a logic analyser's capture into a trace: sigrok's .sr, DSView's .dsl, VCD, or Saleae's raw CSV.",
        footer = "%nExample:%n  inklut decode capture.sr --channels clk=D0,mosi=D1,dc=D2 -o epd.trace")
final class DecodeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "CAPTURE", description = "The capture.")
    private Path capture;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Where to write the trace, in place of standard output; gzipped if it ends in .gz.")
    private @Nullable Path output;

    @Mixin
    private ChannelOptions channels;

    DecodeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputGuard.refuseToOverwrite(output, capture);
        if (output == null) {
            decode(terminal.out());
            return Cli.DONE;
        }
        if (SafeFiles.isStream(output)) {
            try (OutputStream out = StandardStreams.sink(output)) {
                decode(out);
            } catch (IOException e) {
                throw SafeFiles.fault(output, "written", e);
            }
            return Cli.DONE;
        }
        // The trace takes the place of an earlier file only once it is whole.
        Path draft = output.toAbsolutePath()
                .resolveSibling(".inklut-" + ProcessHandle.current().pid());
        try {
            try (OutputStream file = Files.newOutputStream(draft);
                    OutputStream out = output.toString().endsWith(".gz") ? new GZIPOutputStream(file) : file) {
                decode(out);
            }
            Files.move(draft, output, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw SafeFiles.fault(output, "written", e);
        } finally {
            Files.deleteIfExists(draft);
        }
        return Cli.DONE;
    }

    private void decode(OutputStream out) throws IOException {
        Capture.Options options = channels.options(terminal);
        PrintWriter lines =
                new PrintWriter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII), 1 << 16));
        try {
            Capture.decode(
                    StandardStreams.source(capture),
                    options,
                    event -> lines.append(event.text()).append('\n'));
        } catch (IOException e) {
            throw SafeFiles.fault(capture, "read", e);
        } catch (InputException e) {
            throw e.at(capture);
        } finally {
            lines.flush();
        }
        if (lines.checkError()) {
            throw new IOException("the trace could not be written whole");
        }
    }
}
