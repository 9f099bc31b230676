package dev.inklut.app.cli;

import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.solving.BlankLut;
import dev.inklut.app.solving.SolvedWaveforms;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.solve.PulseText;
import dev.inklut.model.solve.RowPulses;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "new",
        description =
                "Make a LUT from pulses. B17 W4 is 17 frames toward black and then 4 toward white; G is ground, and b the weak rail.",
        footer = "%nExample:%n  inklut new --panel gdey029t94 --hz 50 --row 1=W12 --row 2=B12 -o fast.json")
final class NewCommand implements Callable<Integer> {
    private static final Pattern ROW = Pattern.compile("\\s*([0-3])\\s*=(.*)", Pattern.DOTALL);

    private final Terminal terminal;

    @Option(
            names = "--panel",
            paramLabel = "ID",
            completionCandidates = KnownIds.OfPanels.class,
            description = "The panel, or its JSON file; or give --controller.")
    private @Nullable String panel;

    @Option(names = "--hz", paramLabel = "N", description = "The frame rate; by default the chip's nearest to 50 Hz.")
    private @Nullable Double hz;

    @Option(names = "--name", paramLabel = "NAME", description = "The LUT's name.")
    private String name = "lut";

    @Option(
            names = "--row",
            paramLabel = "N=PULSES",
            arity = "1..*",
            required = true,
            description =
                    "The pulses of row 0 to 3. A pixel's row is 2 x its old plane's bit + its new plane's. Other rows rest.")
    private List<String> words = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.json",
            description = "Where to write it.")
    private Path output = Path.of("");

    @Mixin
    private ReadingOptions reading;

    NewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (name.isBlank()) {
            throw new InputException("--name is empty");
        }
        Map<Integer, String> rows = rows();
        Waveform lut = BlankLut.of(panel(), hz);
        for (Map.Entry<Integer, String> row : rows.entrySet()) {
            try {
                lut = new RowPulses(lut, row.getKey()).with(PulseText.parse(row.getValue()));
            } catch (InputException e) {
                throw e.at(Row.name(row.getKey()));
            }
        }
        lut = lut.withKind(Objects.requireNonNullElse(reading.kind(), KindGuess.ofDrawn(lut)));
        List<Entry> entries = List.of(Entry.of(name, lut).withCycle(reading.jobs(lut)));
        Reports.solved(new SolvedWaveforms(entries, Optional.empty(), List.of()), entries, reading, terminal);
        SafeFiles.write(output, Export.document(entries));
        return Cli.DONE;
    }

    private Panel panel() {
        Controller controller = reading.controller() == null ? null : Controllers.byId(reading.controller());
        if (panel == null) {
            if (controller == null) {
                throw new InputException("give --controller or --panel");
            }
            return Reports.usualPanel(controller, terminal);
        }
        OutputGuard.refuseToOverwrite(output, Path.of(panel));
        Panel named = Panels.byIdOrFile(panel);
        if (controller != null && !controller.equals(named.controller())) {
            throw new InputException(named.id() + " has the "
                    + named.controller().displayName() + ", and not the " + controller.displayName());
        }
        return named;
    }

    /** Pulses that were not quoted come as words of their own. */
    private Map<Integer, String> rows() {
        Map<Integer, String> rows = new LinkedHashMap<>();
        Integer current = null;
        for (String word : words) {
            Matcher start = ROW.matcher(word);
            if (start.matches()) {
                current = Integer.valueOf(start.group(1));
                if (rows.put(current, start.group(2)) != null) {
                    throw new InputException(Row.name(current) + " is given twice");
                }
            } else if (current == null || word.contains("=")) {
                throw new InputException("'" + word
                        + "' is not a row; give its number from 0 to 3 and its pulses, as in --row \"2=B17 W4\"");
            } else {
                rows.merge(current, " " + word, String::concat);
            }
        }
        return rows;
    }
}
