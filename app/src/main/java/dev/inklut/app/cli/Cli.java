package dev.inklut.app.cli;

import dev.inklut.app.core.Failures;
import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.io.File;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The command line: finds the command, runs it, and turns failures into one line and an exit status. */
@Command(
        name = "inklut",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Cli.Version.class,
        description = {
            "A workbench for e-paper waveforms. Without a command, it opens the editor.",
            "REF is FILE#NAME, or FILE when it holds one waveform."
        },
        footer =
                "%nExit status: 0 done; 1 an error found, a difference, or a failed or refused run;%n2 bad usage or unreadable input.")
public final class Cli {
    static final int DONE = 0;
    static final int FOUND_OR_FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final List<String> COMMANDS = List.of(
            "edit",
            "list",
            "show",
            "check",
            "diff",
            "export",
            "write",
            "plot",
            "trial",
            "display",
            "clean",
            "replay",
            "decode",
            "panels",
            "probe",
            "ports",
            "bridge",
            "sweep",
            "calibrate",
            "solve",
            "convert",
            "completion");
    private static final Set<String> OWN_OPTIONS = Set.of("-h", "--help", "-V", "--version");

    private Cli() {}

    /** Gives the version that the build wrote into the jar. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "inklut "
                        + Objects.requireNonNullElse(
                                Cli.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    /** Runs a command, and returns its exit status. */
    public static int run(Terminal terminal, String... args) {
        List<String> words = new ArrayList<>(List.of(args));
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
        // Reading a command's annotations is slow, so only the one asked for is read.
        CommandLine line = build(terminal, COMMANDS.contains(words.get(0)) ? words.subList(0, 1) : COMMANDS);
        try {
            return line.execute(words.toArray(String[]::new));
        } catch (OutOfMemoryError e) {
            terminal.tell("inklut: out of memory; give Java more with INKLUT_OPTS=-Xmx2g");
            return FOUND_OR_FAILED;
        }
    }

    static CommandLine whole(Terminal terminal) {
        return build(terminal, COMMANDS);
    }

    private static CommandLine build(Terminal terminal, List<String> commands) {
        CommandLine line = new CommandLine(new Cli());
        commands.forEach(name -> line.addSubcommand(name, command(name, terminal)));
        return line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((ParameterException e, String[] unused) -> {
                    terminal.tell("inklut: " + e.getMessage() + "; see '"
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    terminal.tell("inklut: " + Failures.describe(e, "internal error"));
                    return e instanceof InputException ? BAD_INPUT : FOUND_OR_FAILED;
                });
    }

    private static Callable<Integer> command(String name, Terminal terminal) {
        return switch (name) {
            case "list" -> new ListCommand(terminal);
            case "show" -> new ShowCommand(terminal);
            case "check" -> new CheckCommand(terminal);
            case "diff" -> new DiffCommand(terminal);
            case "export" -> new ExportCommand(terminal);
            case "write" -> new WriteCommand(terminal);
            case "plot" -> new PlotCommand();
            case "trial" -> new TrialCommand(terminal);
            case "display" -> new DisplayCommand(terminal);
            case "clean" -> new CleanCommand(terminal);
            case "replay" -> new ReplayCommand(terminal);
            case "decode" -> new DecodeCommand(terminal);
            case "panels" -> new PanelsCommand(terminal);
            case "probe" -> new ProbeCommand(terminal);
            case "ports" -> new PortsCommand(terminal);
            case "bridge" -> new BridgeCommand(terminal);
            case "sweep" -> new SweepCommand(terminal);
            case "calibrate" -> new CalibrateCommand(terminal);
            case "solve" -> new SolveCommand(terminal);
            case "convert" -> new ConvertCommand(terminal);
            case "completion" -> new CompletionCommand(terminal);
            default -> new EditCommand();
        };
    }
}
