package dev.inklut.device.trial;

import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelVoltages;
import dev.inklut.device.picture.TestPattern;
import dev.inklut.model.Internal;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** The net drive that an experiment has left on each pixel of a panel, and the refreshes that pay it back. */
@Internal
public final class DriveDebt {
    /** A debt is paid in refreshes of at most this length, so that a cut cable leaves little of it in doubt. */
    private static final double LONGEST_PASS_MS = 1500;

    // Every chip can drive these two rows while the others rest.
    private static final int TOWARD_WHITE = 1;
    private static final int TOWARD_BLACK = 2;

    private final Panel panel;
    private final DriveTally tally;
    private final Consumer<DriveDebt> changed;

    /** The shortest frames that are confirmed, or that the debt was made with. */
    private Stencil finest;

    private volatile boolean stopped;
    private boolean paying;

    /** No debt yet. The listener hears of each change, as soon as the refresh that makes it has started. */
    public DriveDebt(Panel panel, Consumer<DriveDebt> changed) {
        this.panel = panel;
        this.tally = new DriveTally(panel, 0);
        this.changed = changed;
        this.finest = PanelVoltages.stencil(panel).withTrustedRates();
    }

    /** Takes over what was owed earlier, as {@link #byPixel} gave it. */
    public void carry(float[] voltMs) {
        tally.add(index -> voltMs[index]);
    }

    /** Takes over what a LUT left when it was played earlier, with the given row for each pixel. */
    public void carry(Waveform lut, IntUnaryOperator rowOf) {
        add(panel.running(lut), Scene.pack(panel, rowOf));
    }

    /** Counts all that a bench plays, until the debt is paid. */
    public void follow(Bench bench) {
        bench.charge(this);
    }

    /** Pays back what was {@linkplain #carry carried}, on a bench that has not played it. */
    public void payBackEarlier(Bench bench) {
        bench.locate(byPixel());
        payBack(bench);
    }

    /** The V·ms of each pixel in RAM order, positive toward black. */
    public float[] byPixel() {
        return tally.byPixel();
    }

    /** The most that any pixel is owed. */
    public double worstVoltMs() {
        return tally.worstVoltMs();
    }

    /** Whether a frame would bring any pixel nearer to zero. */
    public boolean isOwed() {
        return mostFrames(framesOwed()) > 0;
    }

    /** Ends the experiment before its next refresh, from any thread. One that was cut off would leave a debt that nobody knows. */
    public void stop() {
        stopped = true;
    }

    /** Brings every pixel to within half a frame of zero. If that takes any refresh, the panel ends white. */
    public void payBack(Bench bench) {
        synchronized (bench) {
            paying = true;
            try {
                bench.charge(this);
                bench.revert();
                if (isOwed()) {
                    cancelOut(bench);
                    bench.display(TestPattern.WHITE, Mode.FULL, null);
                }
                bench.charge(stopped ? this : null);
            } finally {
                paying = false;
            }
        }
    }

    boolean refusesRefreshes() {
        return stopped && !paying;
    }

    void add(Waveform lut, Planes planes) {
        if (tally.add(lut, planes)) {
            Stencil own = Stencil.like(lut);
            if (lut.controller().hasGroupRates() && own.frameMs() < finest.frameMs()) {
                finest = own;
            }
            changed.accept(this);
        }
    }

    /** Each pass lasts a power of two of frames, and drives the pixels that are owed at least so many. */
    private void cancelOut(Bench bench) {
        int longest = Math.max(1, (int) (LONGEST_PASS_MS / finest.frameMs()));
        int[] owed = framesOwed();
        while (mostFrames(owed) > 0) {
            int frames = Integer.highestOneBit(Math.min(longest, mostFrames(owed)));
            byte[] rows = new byte[owed.length];
            for (int index = 0; index < owed.length; index++) {
                if (Math.abs(owed[index]) >= frames) {
                    rows[index] = (byte) (owed[index] > 0 ? TOWARD_BLACK : TOWARD_WHITE);
                    owed[index] -= Integer.signum(owed[index]) * frames;
                }
            }
            bench.play(
                    "pay-back",
                    finest.restingTable(
                            Kind.OVERLAY,
                            List.of(Plan.IDLE, Plan.IDLE.then(Rail.VSL, frames), Plan.IDLE.then(Rail.VSH1, frames))),
                    pixel -> rows[panel.ramIndex(pixel % panel.viewWidth(), pixel / panel.viewWidth())]);
        }
    }

    /** For each pixel, the frames that cancel its debt: positive if they drive toward black. */
    private int[] framesOwed() {
        float[] voltMs = tally.byPixel();
        double towardBlack = finest.volts(Rail.VSH1) * finest.frameMs();
        double towardWhite = -finest.volts(Rail.VSL) * finest.frameMs();
        int[] frames = new int[voltMs.length];
        Arrays.setAll(frames, index ->
                (int) Math.rint(-voltMs[index] / (voltMs[index] > 0 ? towardWhite : towardBlack)));
        return frames;
    }

    private static int mostFrames(int[] frames) {
        return Arrays.stream(frames).map(Math::abs).max().orElse(0);
    }
}
