package dev.inklut.app.solving;

import dev.inklut.model.InputException;
import dev.inklut.model.calibrate.LearnedInk;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Tuning;
import dev.inklut.model.ink.GlassReading;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The ink that a LUT was tuned on. Fitting one takes a while, so the last few are remembered. */
public final class TunedInk {
    private static final int REMEMBERED = 16;
    private static final Map<Key, Profile> KNOWN = new ConcurrentHashMap<>();

    private TunedInk() {}

    private record Key(Profile start, List<GlassReading> readings) {}

    /** The profile that the readings of some LUTs give; without readings, or if they fit no ink, the one that was given. */
    public static Profile of(List<Entry> members, Profile start) {
        Tuning tuning = members.get(0).tuning();
        if (tuning == null || tuning.rounds().isEmpty()) {
            return start;
        }
        if (KNOWN.size() > REMEMBERED) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(new Key(start, tuning.readings()), key -> {
            try {
                return new LearnedInk(start, key.readings())
                        .profile(
                                tuning.isPractice() ? "the virtual glass" : "the tuned panel",
                                members.get(0).waveform().controller());
            } catch (InputException contradictory) {
                return start;
            }
        });
    }
}
