package dev.inklut.app.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The commands and their options, as picocli reads them. */
@Command(
        name = "inklut",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Parser.Version.class,
        description = {
            "A workbench for e-paper LUTs (look-up tables, or waveforms). Without a command, it opens the editor.",
            "REF names a LUT: FILE#NAME, or FILE when it holds only one. CYCLE is a cycle file, which says how a firmware plays its LUTs. The name - is standard input, or standard output."
        },
        footer =
                "%nExit status: 0 done; 1 an error found, a difference, or a failed or refused run;%n2 bad usage or unreadable input.")
final class Parser {
    /** It is only here for the help, since {@link Cli} takes it out of the words before they are parsed. */
    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Print causes, stack traces and what is being done, on standard error.")
    boolean debug;

    private Parser() {}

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

    static CommandLine build(Terminal terminal, List<String> commands) {
        CommandLine line = new CommandLine(new Parser());
        commands.forEach(name -> line.addSubcommand(name, command(name, terminal)));
        return line.setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((ParameterException e, String[] unused) -> {
                    terminal.tell("inklut: " + e.getMessage() + "; see '"
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
                    return Cli.BAD_INPUT;
                })
                .setExecutionExceptionHandler((e, command, parsed) -> Cli.fail(terminal, e));
    }

    private static Callable<Integer> command(String name, Terminal terminal) {
        return switch (name) {
            case "list" -> new ListCommand(terminal, new ArrayList<>(), false);
            case "show" -> new ShowCommand(terminal);
            case "check" -> new CheckCommand(terminal, new ArrayList<>(), false);
            case "cycle" -> new CycleCommand(terminal);
            case "diff" -> new DiffCommand(terminal);
            case "export" -> new ExportCommand(terminal);
            case "write" -> new WriteCommand(terminal);
            case "plot" -> new PlotCommand(terminal);
            case "trial" -> new TrialCommand(terminal);
            case "display" -> new DisplayCommand(terminal);
            case "clean" -> new CleanCommand(terminal);
            case "run" -> new RunCommand(terminal);
            case "replay" -> new ReplayCommand(terminal);
            case "decode" -> new DecodeCommand(terminal);
            case "panels" -> new PanelsCommand(terminal);
            case "probe" -> new ProbeCommand(terminal);
            case "ports" -> new PortsCommand(terminal);
            case "bridge" -> new BridgeCommand(terminal);
            case "new" -> new NewCommand(terminal);
            case "measure" -> new MeasureCommand(terminal);
            case "sweep" -> new SweepCommand(terminal);
            case "calibrate" -> new CalibrateCommand(terminal);
            case "solve" -> new SolveCommand(terminal);
            case "tune" -> new TuneCommand(terminal);
            case "convert" -> new ConvertCommand(terminal);
            case "completion" -> new CompletionCommand(terminal);
            default -> new EditCommand(null);
        };
    }
}
