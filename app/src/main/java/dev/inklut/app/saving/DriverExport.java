package dev.inklut.app.saving;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.device.firmware.DriverSource;
import dev.inklut.device.firmware.GxEpd2Source;
import dev.inklut.device.firmware.NamedTrial;
import dev.inklut.device.firmware.SenderSource;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.format.Part;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The forms of export that drive a panel, for the command line and the editor alike. They will run on a real one, so they are held to what a trial is. */
public enum DriverExport {
    GXEPD2("gxepd2", "InklutPanel.h"),
    SENDER_C("sender-c", "inklut_luts.h"),
    SENDER_PYTHON("sender-python", "inklut_luts.py"),
    C_DRIVER("c-driver", "epd.c");

    /** Its name for --to. */
    public final String id;

    /** A name for its file. */
    public final String usualFile;

    DriverExport(String id, String usualFile) {
        this.id = id;
        this.usualFile = usualFile;
    }

    /**
     * The text of the file.
     *
     * @param wholes each a waveform, or the tables of several temperatures
     * @param forced whether to write it though the checks find an error
     */
    public String write(List<List<Analysis>> wholes, Panel panel, boolean forced) {
        Map<String, List<DriverSource.Table>> byName = new LinkedHashMap<>();
        List<NamedTrial> turns = new ArrayList<>();
        for (List<Analysis> whole : wholes) {
            List<Analysis> leaders = Analysis.leaders(whole);
            Analysis first = whole.get(0);
            String name = ShadeNames.unique(
                    whole.size() > 1 || first.entry().isPass()
                            ? first.wholeName()
                            : first.entry().name(),
                    byName.keySet());
            for (Analysis analysis : leaders) {
                analysis.provenance().requireCertain(analysis.entry(), "no driver is written for it");
                Trial trial = analysis.trial(TestPattern.LEVELS, forced);
                trial.vet(panel);
                turns.add(new NamedTrial(
                        leaders.size() == 1 ? name : analysis.entry().name(), trial));
                Part part = analysis.entry().part();
                byName.computeIfAbsent(name, unused -> new ArrayList<>())
                        .add(new DriverSource.Table(trial, part == null ? null : part.temperatureC()));
            }
        }
        return switch (this) {
            case GXEPD2 -> GxEpd2Source.write(panel, turns);
            case SENDER_C -> SenderSource.C.write(panel, turns);
            case SENDER_PYTHON -> SenderSource.PYTHON.write(panel, turns);
            case C_DRIVER -> DriverSource.write(byName, panel);
        };
    }

    /**
     * The lines that put an exported file to use.
     *
     * @param text what {@link #write} gave
     * @param sketchLines the lines of the user's sketch that name its GxEPD2 panel class; none if they are not known
     */
    public String usage(Path file, String text, Panel panel, List<PlainSketch.Mention> sketchLines) {
        String name = String.valueOf(file.getFileName());
        String function = Pattern.compile("(?m)^(?:def|static inline void) (\\w+_play)")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("");

        return switch (this) {
            case GXEPD2 ->
                "#include \"" + name
                        + "\"  // after GxEPD2_BW.h\n\n" + displayLines(panel, sketchLines)
                        + (text.contains("void drawGray")
                                ? "\n// A picture in grays, from 0 to 255:\ndisplay.epd2.drawGray([](int x, int y) { return x; });\n"
                                : "");
            case SENDER_C ->
                "#include \"" + name + "\"\n\n// In place of a refresh, after you have written both planes:\n"
                        + function + "(send_command, send_data, wait_until_idle);\n";
            case SENDER_PYTHON ->
                "from " + name.replaceFirst("\\.py$", "") + " import " + function
                        + "\n\n# In place of a refresh, after you have written both planes:\n" + function
                        + "(epd.send_command, epd.send_data, epd.ReadBusy)\n";
            case C_DRIVER ->
                "// Add " + name
                        + " to your build, and supply epd_reset, epd_command, epd_data, epd_wait and epd_pause.\n// Its first lines declare what you can then call:\nepd_full(image);\n";
        };
    }

    private static String displayLines(Panel panel, List<PlainSketch.Mention> sketchLines) {
        if (sketchLines.isEmpty()) {
            String own = GxEpd2Source.panelClass(panel);
            return "// In place of your display's line, with your own pins:\nGxEPD2_BW<InklutPanel<" + own + ">, " + own
                    + "::HEIGHT> display(\n    InklutPanel<" + own + ">(CS, DC, RST, BUSY));\n";
        }
        return sketchLines.stream()
                .filter(line -> !line.code().matches("#\\s*include.*"))
                .map(line -> "// In place of line " + line.line() + " of "
                        + line.file().getFileName() + ":\n"
                        + line.code().replaceAll("\\b" + line.name() + "\\b(?!\\s*::)", "InklutPanel<$0>") + "\n")
                .collect(Collectors.joining());
    }
}
