package dev.inklut.model.ink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.inklut.model.layout.Controllers;
import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.RandomTables;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class InkModelTest {
    private static final InkModel BENT = new InkModel(55, 90, 1.6, 12, 0.2, 1.3, 0.8, 1.4);

    @Property(seed = "70", tries = 150)
    void theClosedFormAgreesWithPlayingFrameByFrame(@ForAll long seed) {
        Waveform waveform = shortened(RandomTables.waveform(new Random(seed)));
        for (InkModel model : List.of(InkModel.UNCALIBRATED, BENT)) {
            assertThat(model.response(Drive.acrossInk(waveform, 2)).applyAsDouble(0.4))
                    .isCloseTo(frameByFrame(waveform, model, 0.4), within(1e-6));
        }
    }

    @Property(seed = "71", tries = 60)
    void aTracePassesThroughTheLevelsOfItsTimes(@ForAll long seed) {
        Drive drive = Drive.acrossInk(shortened(RandomTables.waveform(new Random(seed))), 1);
        List<double[]> points = new ArrayList<>();
        BENT.trace(
                drive,
                1,
                drive.durationMs() / 3,
                drive.durationMs(),
                1 + drive.durationMs() / 40,
                (ms, level) -> points.add(new double[] {ms, level}));
        assertThat(points)
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point[1])
                        .isCloseTo(BENT.responseAt(drive, point[0]).applyAsDouble(1), within(1e-4)));
    }

    @Test
    void oneTimeConstantCoversAllButAnEth() {
        Drive drive = new Drive.Pulse(15, 70, Place.WHOLE);
        assertThat(new InkModel(70, 70, 1, 0, 0, 1, 1).response(drive).applyAsDouble(1))
                .isCloseTo(1 / Math.E, within(1e-9));
    }

    @Test
    void theLongestTablesAreTracedInAFewPoints() {
        assertThat(RandomTables.longest(Controllers.SSD1677).frames()).isEqualTo(2_611_200);
        for (Controller controller : Project.withGrays()) {
            Drive drive = Drive.acrossInk(RandomTables.longest(controller), 0);
            AtomicInteger points = new AtomicInteger();
            BENT.trace(
                    drive, 0, 0, drive.durationMs(), drive.durationMs() / 500, (ms, level) -> points.incrementAndGet());
            assertThat(points.get()).isBetween(50, 1100);
        }
    }

    @Test
    void aTransitionForFirmwareThatStoresBlackAsOneIsReadThatWay() {
        Waveform inverted = Project.sample("ssd1677", "fast_bw")
                .withRail(1, 0, 0, Rail.VSH1)
                .withRail(2, 0, 0, Rail.VSL);
        assertThat(Prediction.of(inverted, InkModel.UNCALIBRATED).rows())
                .extracting(Prediction.RowResult::role)
                .containsExactly("stays white", "white to black", "black to white", "stays black");
    }

    private static Waveform shortened(Waveform waveform) {
        Waveform result = waveform;
        for (int row = 0; row < (waveform.controller().sharesTiming() ? 1 : Row.COUNT); row++) {
            for (int group = 0; group < waveform.controller().groups(); group++) {
                result = result.withTiming(
                        row,
                        group,
                        old -> new Timing(
                                old.frames().stream().map(count -> count % 3).toList(),
                                Math.min(waveform.controller().maxRuns(), 1 + old.runs() % 6),
                                old.pairRuns().stream()
                                        .map(count -> 1 + (count - 1) % 3)
                                        .toList(),
                                old.rateCode(),
                                old.gatesOn()));
            }
        }
        return result;
    }

    private static List<double[]> frames(Waveform waveform, int row) {
        List<double[]> frames = new ArrayList<>();
        for (int group = 0; group < waveform.controller().groups(); group++) {
            Timing timing = waveform.timing(row, group);
            if (waveform.controller().stopsAtEmptyGroup() && Collections.max(timing.frames()) == 0) {
                break;
            }
            for (int half = 0; half < 2 * timing.runs(); half++) {
                for (int step = 0; step < 2 * timing.pairRuns().get(half % 2); step++) {
                    int phase = 2 * (half % 2) + step % 2;
                    frames.addAll(Collections.nCopies(timing.frames().get(phase), new double[] {
                        waveform.volts(row, waveform.rail(row, group, phase)), 1000 / waveform.hz(group)
                    }));
                }
            }
        }
        return frames;
    }

    private static double frameByFrame(Waveform waveform, InkModel model, double start) {
        return model.level(DoubleStream.of(1 / model.spread(), 1, model.spread())
                .map(speed -> position(waveform, model.paced(1 / speed, 1 / speed, model.onsetMs()), start))
                .average()
                .orElseThrow());
    }

    private static double position(Waveform waveform, InkModel model, double start) {
        List<double[]> source = frames(waveform, 2);
        List<double[]> vcom = frames(waveform, Row.VCOM);
        double position = model.position(start);
        double sign = 0;
        double pushedMs = 0;
        for (int frame = 0; frame < Math.max(source.size(), vcom.size()); frame++) {
            double volts =
                    (frame < source.size() ? source.get(frame)[0] : 0) - (frame < vcom.size() ? vcom.get(frame)[0] : 0);
            double ms = (frame < source.size() ? source : vcom).get(frame)[1];
            if (volts != 0) {
                pushedMs = (Math.signum(volts) == sign ? pushedMs : 0) + ms;
                sign = Math.signum(volts);
                double end = volts > 0 ? -model.overshoot() : 1 + model.overshoot();
                double rate = Math.pow(Math.abs(volts) / 15, model.voltageExponent())
                        / (volts > 0 ? model.toBlackMs() : model.toWhiteMs());
                position = end
                        + (position - end) * Math.exp(-rate * Math.max(0, Math.min(ms, pushedMs - model.onsetMs())));
                position = Math.max(0, Math.min(1, position));
            }
        }
        return position;
    }
}
