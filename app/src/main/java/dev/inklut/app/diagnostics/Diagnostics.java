package dev.inklut.app.diagnostics;

import dev.inklut.model.text.Names;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.text.MessageFormat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * Takes what the program logs through {@link System.Logger}, for a bug report. It keeps the last lines in memory and writes no
 * file. The JDK's own back end is not used, since it takes a tenth of the time of a check to load.
 */
public final class Diagnostics extends System.LoggerFinder {
    private static final int LINES_KEPT = 500;
    private static final long START_MS = System.currentTimeMillis();
    private static final Deque<String> LINES = new ArrayDeque<>();
    private static volatile @Nullable PrintStream echo;
    private static volatile boolean keeps;

    /** Prints every line from now on; null stops that. */
    public static void echoTo(@Nullable PrintStream stream) {
        echo = stream;
        if (stream != null) {
            stream.println("debug: " + versions());
        }
    }

    /** Keeps the last lines from now on, for {@link #report}. */
    public static void keepLines() {
        keeps = true;
    }

    /** The versions, and the lines that were kept. */
    public static String report() {
        synchronized (LINES) {
            return versions() + "\n" + String.join("\n", LINES) + "\n";
        }
    }

    private static String versions() {
        return "Inklut "
                + Objects.requireNonNullElse(
                        Diagnostics.class.getPackage().getImplementationVersion(), "(not packaged)")
                + ", Java " + Runtime.version() + ", " + System.getProperty("os.name") + " "
                + System.getProperty("os.version") + " on " + System.getProperty("os.arch");
    }

    @Override
    public System.Logger getLogger(String name, Module module) {
        return new Named(name);
    }

    /** Of libraries, only warnings and errors are taken. */
    private record Named(String name) implements System.Logger {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public boolean isLoggable(Level level) {
            Level least = name.startsWith("dev.inklut.") ? Level.DEBUG : Level.WARNING;
            return (keeps || echo != null) && level.getSeverity() >= least.getSeverity();
        }

        @Override
        public void log(
                Level level, @Nullable ResourceBundle bundle, @Nullable String format, @Nullable Object... values) {
            if (isLoggable(level)) {
                log(
                        level,
                        bundle,
                        values == null || values.length == 0
                                ? format
                                : new MessageFormat(String.valueOf(format), Locale.ROOT).format(values),
                        (Throwable) null);
            }
        }

        @Override
        public void log(
                Level level, @Nullable ResourceBundle bundle, @Nullable String message, @Nullable Throwable thrown) {
            if (!isLoggable(level)) {
                return;
            }
            StringWriter line = new StringWriter()
                    .append(Long.toString(System.currentTimeMillis() - START_MS))
                    .append(" ms ")
                    .append(name.substring(name.lastIndexOf('.') + 1))
                    .append(": ")
                    .append(Names.oneLine(String.valueOf(message)));
            if (thrown != null) {
                thrown.printStackTrace(new PrintWriter(line.append('\n')));
            }
            String text = line.toString().stripTrailing();
            Optional.ofNullable(echo).ifPresent(stream -> stream.println("debug: " + text));
            synchronized (LINES) {
                LINES.addLast(text);
                if (LINES.size() > LINES_KEPT) {
                    LINES.removeFirst();
                }
            }
        }
    }
}
