package dev.inklut.app.cli;

import dev.inklut.app.diagnostics.Diagnostics;
import dev.inklut.app.diagnostics.Failures;
import dev.inklut.model.InputException;
import dev.inklut.model.io.StandardStreams;
import dev.inklut.model.text.Figures;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** The command line: finds the command, runs it, and turns failures into one line and an exit status. */
public final class Cli {
    static final int DONE = 0;
    static final int FOUND_OR_FAILED = 1;
    static final int BAD_INPUT = 2;

    static final List<String> COMMANDS = List.of(
            "edit",
            "list",
            "show",
            "check",
            "cycle",
            "diff",
            "export",
            "write",
            "plot",
            "trial",
            "display",
            "clean",
            "run",
            "replay",
            "decode",
            "panels",
            "probe",
            "ports",
            "bridge",
            "measure",
            "sweep",
            "calibrate",
            "new",
            "solve",
            "tune",
            "convert",
            "completion");
    private static final Set<String> OWN_OPTIONS = Set.of("-h", "--help", "-V", "--version");

    private static final String DEBUG = "--debug";
    private static final String TO_OUTPUT = "(-o|--(output|into|trace|snapshot|plot|save-profile|save-cycle))=?-(#.*)?";

    private Cli() {}

    /** Runs a command, and returns its exit status. */
    public static int run(Terminal terminal, String... args) {
        List<String> words = new ArrayList<>(List.of(args));
        boolean debug = words.removeIf(DEBUG::equals);
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.remove(0);
            words.add("--help");
        }
        String first = words.isEmpty() ? "" : words.get(0);
        if (!COMMANDS.contains(first) && !OWN_OPTIONS.contains(first)) {
            if (first.matches("[a-z]+") && !new File(first).exists()) {
                terminal.tell("inklut: '" + first + "' is neither a command nor a file; the commands are "
                        + Figures.series(COMMANDS, "and"));
                return BAD_INPUT;
            }
            words.add(0, "edit");
        }

        StandardStreams streams = StandardStreams.open(terminal.in(), terminal.out());
        try (streams) {
            Diagnostics.echoTo(debug ? terminal.err() : null);
            int status = execute(sendsFileToOutput(words) ? terminal.aside() : terminal, words);
            if (terminal.out().checkError() && !terminal.writesToPipe()) {
                terminal.tell("inklut: standard output cannot be written, so the result is not whole");
                return BAD_INPUT;
            }
            return status;
        } catch (RuntimeException e) {
            return fail(terminal, e);
        } catch (OutOfMemoryError e) {
            terminal.tell("inklut: out of memory; give Java more with INKLUT_OPTS=-Xmx2g");
            return FOUND_OR_FAILED;
        } finally {
            Diagnostics.echoTo(null);
        }
    }

    private static int execute(Terminal terminal, List<String> words) {
        Optional<IntSupplier> plain = plain(terminal, words);
        if (plain.isPresent()) {
            return plain.get().getAsInt();
        }
        // Reading a command's annotations is slow, so only the one asked for is read.
        return Parser.build(terminal, COMMANDS.contains(words.get(0)) ? words.subList(0, 1) : COMMANDS)
                .setUnmatchedOptionsArePositionalParams(words.stream().anyMatch(word -> word.startsWith("-#")))
                .execute(words.toArray(String[]::new));
    }

    /** Whether an option that names a file to write has {@code -} for it. */
    private static boolean sendsFileToOutput(List<String> words) {
        return IntStream.range(0, words.size()).anyMatch(index -> {
            String word = words.get(index);
            String withValue = index + 1 < words.size() ? word + "=" + words.get(index + 1) : word;
            return word.startsWith("-") && (word.matches(TO_OUTPUT) || withValue.matches(TO_OUTPUT));
        });
    }

    /**
     * The commonest runs have no option but {@code --json}. They do without the parser, whose classes are too old in
     * format for a class data archive, and so are slow to load.
     */
    private static Optional<IntSupplier> plain(Terminal terminal, List<String> words) {
        List<String> rest = new ArrayList<>(words.subList(1, words.size()));
        boolean json = rest.remove("--json");
        if (rest.stream().anyMatch(word -> word.isEmpty() || word.startsWith("-"))) {
            return Optional.empty();
        }
        String command = words.get(0);
        if (command.equals("check") && !rest.isEmpty()) {
            return Optional.of(new CheckCommand(terminal, rest, json)::call);
        }
        if (command.equals("list") && !rest.isEmpty()) {
            return Optional.of(new ListCommand(terminal, rest, json)::call);
        }
        return command.equals("edit") && !json && rest.size() <= 1
                ? Optional.of(new EditCommand(rest.isEmpty() ? null : rest.get(0))::call)
                : Optional.empty();
    }

    static int fail(Terminal terminal, Exception failure) {
        terminal.tell("inklut: " + Failures.describe(failure, "internal error"));
        return failure instanceof InputException ? BAD_INPUT : FOUND_OR_FAILED;
    }
}
