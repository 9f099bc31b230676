package dev.inklut.app.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.ink.Prediction;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.SharedTables;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class TimelinePlotTest {
    private static final int WIDTH = 700;
    private static final int HEIGHT = 270;

    /** Notes where text and curves are drawn, with text as wide as the system's font makes it. */
    private static final class Sheet implements Surface {
        final Map<Rectangle2D, String> texts = new HashMap<>();
        final List<Line2D> lines = new ArrayList<>();
        final List<Rectangle2D> fills = new ArrayList<>();

        @Override
        public void fill(double x, double y, double width, double height, int color) {
            fills.add(new Rectangle2D.Double(x, y, width, height));
        }

        @Override
        public void stroke(double[] xs, double[] ys, int count, int color, double width, boolean dashed) {
            IntStream.range(1, count)
                    .forEach(at -> lines.add(new Line2D.Double(xs[at - 1], ys[at - 1], xs[at], ys[at])));
        }

        @Override
        public void text(String text, double x, double y, int color, double anchor) {
            double width = new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE)
                    .getStringBounds(text, new FontRenderContext(null, true, true))
                    .getWidth();
            texts.put(new Rectangle2D.Double(x - anchor * width, y - 4, width, 8), text);
        }
    }

    private static Sheet draw(Waveform waveform, Prediction behind) {
        Sheet sheet = new Sheet();
        Entry entry = Entry.of("table", waveform);
        new TimelinePlot(
                        sheet,
                        Viewport.of(WIDTH, HEIGHT, 0, Viewport.fitMs(waveform.durationMs()), waveform),
                        Colors.LIGHT)
                .draw(Analysis.among(entry, List.of(entry), Profile.UNCALIBRATED), behind, Place.WHOLE);
        return sheet;
    }

    @TestFactory
    Stream<DynamicTest> noLabelOfARealTableIsCutOffOrCrossed() {
        return SharedTables.tests(table -> true, table -> {
            Sheet sheet =
                    draw(table.waveform(), Prediction.of(Project.sample("ssd1677", "gray4"), InkModel.UNCALIBRATED));
            assertThat(sheet.texts).isNotEmpty().allSatisfy((box, text) -> {
                assertThat(new Rectangle2D.Double(0, 0, WIDTH, HEIGHT).contains(box))
                        .as(text)
                        .isTrue();
                assertThat(sheet.lines).as(text).noneMatch(box::intersectsLine);
                assertThat(sheet.texts.keySet())
                        .as(text)
                        .filteredOn(box::intersects)
                        .hasSize(1);
            });
        });
    }

    @Test
    void rowsAreNamedByWhatTheyDoAndRailsByTheirVolts() {
        assertThat(draw(Project.sample("uc8179", "gray4"), null).texts.values())
                .contains("0 · KK", "black", "dark gray", "light gray", "white", "VDH +15 V");
        assertThat(draw(Project.sample("ssd1677", "overlay"), null).texts.values())
                .contains("0 · LUT0", "idle", "40 ms");
    }

    @Test
    void aPulseOfManyPhasesHasOneLabelOnItsOwnSide() {
        Waveform table = Waveform.blank(Controllers.SSD1677, Kind.ABSOLUTE)
                .withTiming(0, 0, timing -> Timing.of(List.of(9, 9, 9, 9), 1, timing.rateCode()));
        for (int phase = 0; phase < 4; phase++) {
            table = table.withRail(0, 0, phase, Rail.VSL);
        }
        Viewport view = Viewport.of(WIDTH, HEIGHT, 0, Viewport.fitMs(table.durationMs()), table);
        assertThat(draw(table, null).texts.entrySet())
                .filteredOn(text -> text.getValue().startsWith("VSL")
                        && text.getKey().getMaxY() < view.laneTop(1)
                        && text.getKey().getMinY() > Viewport.TOP)
                .singleElement()
                .satisfies(text -> assertThat(text.getKey().getCenterY()).isGreaterThan(view.voltsY(0, 0)));
    }

    @Test
    void inTwentySecondsAPulseOfOneFrameStillShows() {
        Waveform slow = Waveform.blank(Controllers.SSD1677, Kind.ABSOLUTE)
                .withTiming(0, 0, timing -> Timing.of(List.of(250, 250, 250, 250), 1, timing.rateCode()))
                .withTiming(
                        0,
                        1,
                        timing -> Timing.of(
                                List.of(1, 0, 0, 0),
                                1,
                                Controllers.SSD1677.rates().nearest(200)))
                .withRail(0, 1, 0, Rail.VSH1);
        Sheet sheet = draw(slow, null);
        assertThat(sheet.texts.values()).contains("20 s");
        assertThat(sheet.fills)
                .hasSizeGreaterThan(
                        draw(slow.withRail(0, 1, 0, Rail.VSS), null).fills.size());
    }
}
