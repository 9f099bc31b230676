package dev.inklut.model.testing;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Cycles of our own, and LUTs written as pulses. */
public final class TestCycles {
    /** Cycle files, the source that they refer to, and their net drive in expected.json. */
    public static final Path FOLDER = Project.ROOT.resolve("lut-model/src/test/resources/cycles");

    private TestCycles() {}

    public static List<Entry> entries(String file) {
        return Document.open(FOLDER.resolve(file)).entries();
    }

    public static Cycle of(String file) {
        List<Entry> entries = entries(file);
        return Cycles.of(Cycles.onlyLead(entries).orElseThrow(), entries);
    }

    /** A LUT at 50 Hz, whose rows are written as in "W6 B4", with G for ground. */
    public static Waveform lut(Controller chip, Kind kind, List<String> rows) {
        Stencil usual = Stencil.of(chip);
        Waveform blank = usual.table(kind, List.of());
        Stencil stencil = chip.rates().choices().isEmpty()
                ? usual
                : Stencil.at(
                        RateCodes.at(blank, chip.rates().nearest(50)),
                        chip.rates().nearest(50));
        return stencil.restingTable(
                kind,
                rows.stream()
                        .map(row -> {
                            Plan plan = Plan.IDLE;
                            for (String pulse : row.isEmpty() ? new String[0] : row.split(" ")) {
                                plan = plan.then(
                                        List.of(Rail.VSS, Rail.VSH1, Rail.VSL).get("GBW".indexOf(pulse.charAt(0))),
                                        Integer.parseInt(pulse.substring(1)));
                            }
                            return plan;
                        })
                        .toList());
    }

    /** Copies the files into a folder, where they can be changed. */
    public static void copyTo(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName().toString()));
            }
        }
    }
}
