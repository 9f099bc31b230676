package dev.inklut.device.chart;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.device.trial.Trial;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Several LUTs side by side. Each has a lettered column, with a patch for each shade and a sample of text. */
public final class CandidatesChart {
    /** More columns would be too narrow to read. */
    public static final int MOST = 6;

    private CandidatesChart() {}

    /** One of the LUTs, or of the cycles. */
    public record Candidate(String name, Trial trial) {}

    /** Draws each column from white. Each LUT plays two of its rows at a time, while all other pixels rest. */
    public static Experiment of(List<Candidate> candidates, Panel panel) {
        if (candidates.size() < 2 || candidates.size() > MOST) {
            throw new InputException("the chart compares 2 to " + MOST + " LUTs, not " + candidates.size());
        }
        List<Cycle> cycles =
                candidates.stream().map(candidate -> vetted(candidate, panel)).toList();
        CyclePlan fullest =
                Collections.max(cycles, Comparator.comparingInt(Cycle::shades)).plan();
        int rows = fullest.shades().size();
        List<String> names = candidates.stream().map(Candidate::name).toList();
        ChartScript script = new ChartScript(
                panel,
                ChartName.of(
                        ChartKind.CANDIDATES,
                        panel,
                        rows,
                        cycles.size(),
                        candidates.stream()
                                .map(candidate -> candidate.trial().cycle())
                                .toList()),
                Stream.concat(IntStream.range(0, names.size()).mapToObj(RampLayout::letter), fullest.shades().stream())
                        .toList());
        paintText(script, rows);
        script.ground(patch -> true);
        drawPages(script, cycles, rows);
        for (int column = 0; column < cycles.size(); column++) {
            Cycle cycle = cycles.get(column);
            for (int step = cycle.plan().reverts(); step < cycle.plan().steps().size(); step++) {
                playAlone(script, cycle, step, column, rows);
            }
        }
        return script.finish(
                patches(names, fullest.shades()), candidates.get(0).trial().model());
    }

    static List<Patch> patches(List<String> names, List<String> shades) {
        return IntStream.range(0, names.size())
                .boxed()
                .flatMap(column -> shades.stream()
                        .map(shade -> Patch.labelled(RampLayout.letter(column)
                                + (names.get(column).isEmpty() ? "" : " (" + names.get(column) + ")") + " "
                                + ShadeNames.label(shade))))
                .toList();
    }

    /** The candidate whose levels are nearest to even steps. */
    static String verdict(List<PatchReading> patches, int rows) {
        IntToDoubleFunction miss = column -> IntStream.range(0, rows)
                .mapToDouble(row -> {
                    PatchReading patch = patches.get(column * rows + row);
                    return patch.isSound() ? Math.abs(patch.level() - row / (rows - 1.0)) : Double.POSITIVE_INFINITY;
                })
                .max()
                .orElseThrow();
        int best = IntStream.range(0, patches.size() / rows)
                .boxed()
                .min(Comparator.comparingDouble(miss::applyAsDouble))
                .orElseThrow();
        if (Double.isInfinite(miss.applyAsDouble(best))) {
            return "No candidate could be read whole.";
        }
        return RampLayout.letter(best) + " is nearest to even gray levels, within "
                + Figures.level(miss.applyAsDouble(best)) + ". Judge the text by eye.";
    }

    private static Cycle vetted(Candidate candidate, Panel panel) {
        Cycle cycle = ChartScript.vetted(candidate.trial(), panel);
        List<CycleStep> steps = cycle.plan().steps();
        for (int step = cycle.plan().reverts(); step < steps.size(); step++) {
            OtpMode otp = steps.get(step).otp();
            if (otp == OtpMode.GRAY4 || (otp != null && step > cycle.plan().reverts())) {
                throw new InputException(
                        candidate.name() + " plays " + otp.id() + ", which cannot be kept to one column");
            }
        }
        return cycle;
    }

    /** The text's pixels join the patches of their shades. */
    private static void paintText(ChartScript script, int rows) {
        List<Window> texts = script.grid().texts();
        int width = texts.get(0).width();
        byte[] text = TestPattern.TEXT.shades(width, texts.get(0).height(), Collections.nCopies(rows, 0.0));
        for (int column = 0; column < texts.size(); column++) {
            Window area = texts.get(column);
            int first = ChartScript.FIRST_PATCH + column * rows;
            script.paint(area, (x, y) -> first + text[(y - area.y()) * width + x - area.x()]);
        }
    }

    /** A refresh by the OTP cannot be kept to a column, so one draws the black-and-white pages of all that need one. */
    private static void drawPages(ChartScript script, List<Cycle> cycles, int rows) {
        List<CycleStep> firsts = cycles.stream()
                .map(cycle -> cycle.plan().steps().get(cycle.plan().reverts()))
                .toList();
        firsts.stream()
                .flatMap(step -> Stream.ofNullable(step.otp()))
                .findFirst()
                .ifPresent(otp -> script.add(otp, track -> {
                    if (track < ChartScript.FIRST_PATCH) {
                        return track == ChartScript.WHITE_TRACK ? 3 : 0;
                    }
                    int column = (track - ChartScript.FIRST_PATCH) / rows;
                    return firsts.get(column).otp() == null
                            ? 3
                            : rowOf(cycles.get(column), firsts.get(column), track, rows);
                }));
    }

    private static void playAlone(ChartScript script, Cycle cycle, int at, int column, int rows) {
        cycle.lutAt(at).ifPresent(lut -> {
            CycleStep step = cycle.plan().steps().get(at);
            int first = ChartScript.FIRST_PATCH + column * rows;
            List<Integer> played = IntStream.range(first, first + rows)
                    .map(track -> rowOf(cycle, step, track, rows))
                    .filter(row -> !lut.rests(row))
                    .distinct()
                    .boxed()
                    .toList();
            for (int from = 0; from < played.size(); from += 2) {
                List<Integer> pair = played.subList(from, Math.min(played.size(), from + 2));
                // A pixel that follows VCOM has no voltage across it.
                Row still = lut.rows().get(Row.VCOM);
                Waveform masked = lut.withKind(Kind.OVERLAY)
                        .withRows(List.of(
                                still,
                                lut.rows().get(pair.get(0)),
                                lut.rows().get(pair.get(pair.size() - 1)),
                                still,
                                still));
                script.add(
                        "candidate " + RampLayout.letter(column),
                        masked,
                        track -> track < first || track >= first + rows
                                ? 0
                                : ChartScript.FIRST_ROW + pair.indexOf(rowOf(cycle, step, track, rows)));
            }
        });
    }

    /** The row that takes a track from white to its shade. A cycle with fewer shades than the chart gives its nearest. */
    private static int rowOf(Cycle cycle, CycleStep step, int track, int rows) {
        int white = cycle.plan().white();
        return step.row(white, (int) Math.round((track - ChartScript.FIRST_PATCH) % rows * white / (rows - 1.0)));
    }
}
