package dev.inklut.device.replay;

import dev.inklut.device.virtual.Glass;
import dev.inklut.model.check.Severity;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Holds the old plane against the glass, at each refresh that drives only the pixels where the planes differ. */
final class OldPlaneRule {
    // A pixel between these is a gray, for which neither bit is right.
    private static final double BLACK_BELOW = 0.25;
    private static final double WHITE_ABOVE = 0.85;

    private final ReplayFindings remarks;
    private final Glass glass;
    private final GlassSize size;

    /** Of the other pixels we cannot know what they showed when the trace began. */
    private final BitSet drawn = new BitSet();

    /** The pixels that should change, and whose old bit says that they need not. */
    private final BitSet passedOver = new BitSet();

    private double[] levelsBefore = new double[0];
    private int drivenAgain;
    private boolean mayBePartial;

    /** Whether the first refresh of all has left pixels alone that no refresh has drawn. */
    private boolean keptUnknown;

    private int refreshes;

    OldPlaneRule(ReplayFindings remarks, Glass glass, GlassSize size, boolean startsKnown) {
        drawn.set(0, startsKnown ? size.width() * size.height() : 0);
        this.remarks = remarks;
        this.glass = glass;
        this.size = size;
    }

    /** Whether a table takes each pixel from its old bit to its new one. */
    private static boolean isDifferential(Waveform table) {
        return table.kind() == Kind.TRANSITION && table.netVoltMs(1) < 0 && table.netVoltMs(2) > 0;
    }

    /** Comes before the ink moves. A null table is the OTP's, and {@code partial} says which of its waveforms. One that may be partial is judged so. */
    void before(byte[] rows, @Nullable Waveform table, boolean partial, boolean perhapsPartial) {
        mayBePartial = perhapsPartial;
        keptUnknown = false;
        boolean differential = table == null ? partial || perhapsPartial : isDifferential(table);
        boolean redraws = table == null ? !partial : table.kind() == Kind.ABSOLUTE;
        passedOver.clear();
        drivenAgain = 0;
        boolean anyKept = false;
        for (int at = 0; at < size.width() * size.height(); at++) {
            int row = rows[at];
            boolean kept = row == 0 || row == 3;
            anyKept |= kept;
            keptUnknown |= refreshes == 0 && differential && !perhapsPartial && kept && !drawn.get(at);
            if (differential && row >= 0 && drawn.get(at) && shows(at, row < 2)) {
                passedOver.set(at, kept);
                drivenAgain += kept ? 0 : 1;
            }
            if (row >= 0 && (redraws || (differential && !kept))) {
                drawn.set(at);
            }
        }
        // A driver that sends the picture's negative as the old plane means to drive every pixel.
        drivenAgain = anyKept && !perhapsPartial ? drivenAgain : 0;
        refreshes++;
        levelsBefore = passedOver.stream().mapToDouble(this::level).toArray();
    }

    /**
     * Comes after it has.
     *
     * @param line where the old plane was written for this refresh, or else the refresh's
     * @param sure false if a reset has come since the old plane was written: we cannot know all that survives one
     */
    void after(int line, boolean sure) {
        int index = 0;
        int left = 0;
        for (int at = passedOver.nextSetBit(0); at >= 0; at = passedOver.nextSetBit(at + 1)) {
            left += Math.abs(level(at) - levelsBefore[index++]) < 0.5 ? 1 : 0;
        }
        String what = "the old plane is not what the glass shows, so ";
        if (mayBePartial && !passedOver.isEmpty()) {
            remarks.add(
                    ReplayRule.OLD_PLANE_WRONG.finding(
                            Severity.WARNING,
                            what
                                    + "old content stays if the OTP's waveform is a partial one here. On some panels it is, and it is drawn as a full one"),
                    line);
        } else if (left > 0) {
            remarks.add(
                    ReplayRule.OLD_PLANE_WRONG.finding(
                            sure ? Severity.ERROR : Severity.WARNING,
                            what + "the partial refresh " + (sure ? "leaves" : "may leave") + " old content"),
                    line);
        } else if (drivenAgain > 0) {
            remarks.add(
                    ReplayRule.OLD_PLANE_STALE, line, what + "the partial refresh drives pixels that do not change");
        }
        passedOver.clear();
        drivenAgain = 0;
    }

    /** Comes after {@link #after}, if the trace reaches back to a boot. */
    void tellOfUnknownGlass(int line) {
        if (keptUnknown) {
            remarks.add(
                    ReplayRule.GLASS_UNKNOWN,
                    line,
                    "the first refresh is a partial one, and what the glass shows at a boot is not known");
        }
        keptUnknown = false;
    }

    private boolean shows(int at, boolean white) {
        return white ? level(at) > WHITE_ABOVE : level(at) < BLACK_BELOW;
    }

    private double level(int at) {
        return glass.level(at % size.width() + size.margin(), at / size.width());
    }
}
