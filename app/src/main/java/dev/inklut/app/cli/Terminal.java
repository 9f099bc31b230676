package dev.inklut.app.cli;

import dev.inklut.model.text.Names;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The streams of a run. Results go to {@code out}; progress and errors to {@code err}.
 *
 * @param interactive whether a person is there to answer
 */
public record Terminal(InputStream in, PrintStream out, PrintStream err, boolean interactive) {
    // In the mode of a Unix file.
    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;

    /** This process's own. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17 to 21, and again from 25.
    public static Terminal system() {
        Console console = System.console();
        Charset charset = console != null && File.separatorChar == '\\' ? console.charset() : StandardCharsets.UTF_8;
        return new Terminal(
                System.in,
                new ProcessOutput(charset),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset),
                console != null && isTerminal(console));
    }

    /** Java 22 to 24 give a console even without a terminal, and added this method to tell. */
    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** This terminal with its results on standard error, for a run whose standard output carries a file. */
    Terminal aside() {
        return new Terminal(in, err, err, interactive);
    }

    /** Prints one line of results. Names come from files, so nothing in one may break the line or steer the terminal. */
    void say(String line) {
        out.println(Names.oneLine(line));
    }

    /** Prints one line of progress, or an error. */
    void tell(String line) {
        err.println(Names.oneLine(line));
    }

    /** Prints a question, and waits for a line. */
    String ask(String question) {
        err.print(question);
        err.flush();
        StringBuilder answer = new StringBuilder();
        try {
            for (int typed = in.read(); typed >= 0 && typed != '\n'; typed = in.read()) {
                answer.append((char) typed);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return answer.toString().strip();
    }

    /** Whether results go into a pipe. Its reader may stop when it has seen enough, as {@code head} does, and that is no failure. */
    boolean writesToPipe() {
        try {
            return out instanceof ProcessOutput
                    && Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") instanceof Integer mode
                    && (mode & FILE_TYPE_BITS) == PIPE;
        } catch (IOException | UnsupportedOperationException noSuchFile) {
            return false;
        }
    }

    /** The standard output of this process. */
    private static final class ProcessOutput extends PrintStream {
        ProcessOutput(Charset charset) {
            super(new FileOutputStream(FileDescriptor.out), true, charset);
        }
    }
}
