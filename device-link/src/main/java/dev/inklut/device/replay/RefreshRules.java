package dev.inklut.device.replay;

import dev.inklut.device.virtual.Witness;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges each refresh by its table and its planes. */
final class RefreshRules {
    /** Rows that end this far apart are told apart. */
    private static final double APART = 0.08;

    private static final double SHORT_MS = 200;

    private final ReplayFindings remarks;
    private final InkModel model;
    private final Map<Waveform, boolean[]> telling = new HashMap<>();

    RefreshRules(ReplayFindings remarks, InkModel model) {
        this.remarks = remarks;
        this.model = model;
    }

    /**
     * Judges one refresh.
     *
     * @param whole whether the trace reaches back to the chip's start, so that what it lacks did not happen
     * @param writeLines where the old and the new plane were last written
     * @param astray whether each plane's data is already known to have gone astray
     */
    void judge(
            Witness.Start start,
            Recording.@Nullable Table table,
            int line,
            boolean whole,
            int[] writeLines,
            boolean[] astray) {
        List<Witness.Plane> planes = List.of(start.oldPlane(), start.newPlane());
        for (int index = 0; index < 2; index++) {
            Witness.Plane plane = planes.get(index);
            String name = index == 0 ? "the old plane" : "the new plane";
            boolean matters =
                    table == null ? index == 1 : telling.computeIfAbsent(table.waveform(), this::tellsApart)[index];
            if (matters && plane.hidden() && table != null) {
                remarks.add(
                        ReplayRule.PLANE_HIDDEN,
                        line,
                        name + " is hidden, while " + table.name() + " tells rows apart by it");
            } else if (matters && whole && !astray[index] && !plane.hidden() && !plane.written()) {
                remarks.add(
                        ReplayRule.PLANE_UNWRITTEN, line, "the refresh reads " + name + ", which was never written");
            }
            if (plane.missing() > 0 && !astray[index]) {
                remarks.add(
                        ReplayRule.WINDOW_UNFILLED,
                        writeLines[index],
                        "the data for " + name + " leaves " + Figures.count(plane.missing(), "byte")
                                + " of its window unwritten");
            }
        }
        if (table == null) {
            remarks.add(ReplayRule.FACTORY_WAVEFORM, line, "the refresh runs the OTP's waveform");
        }
        Kind kind = table == null ? Kind.ABSOLUTE : table.waveform().kind();
        if (table != null
                && start.cold()
                && (kind == Kind.OVERLAY || table.waveform().durationMs() < SHORT_MS)) {
            remarks.add(ReplayRule.RAILS_COLD, line, table.name() + " starts together with the rails");
        }
    }

    /** Whether a pixel's end depends on its old bit, and on its new one. */
    private boolean[] tellsApart(Waveform waveform) {
        if (waveform.controller().isThreeColour()) {
            return new boolean[2];
        }
        List<Prediction.RowResult> rows =
                Prediction.of(waveform.withKind(Kind.ABSOLUTE), model).rows();
        IntPredicate byBit = bit -> IntStream.range(0, Row.PIXEL_ROWS)
                .anyMatch(row -> Math.abs(rows.get(row).first().end()
                                        - rows.get(row ^ bit).first().end())
                                > APART
                        || Math.abs(rows.get(row).last().end()
                                        - rows.get(row ^ bit).last().end())
                                > APART);
        return new boolean[] {byBit.test(2), byBit.test(1)};
    }
}
