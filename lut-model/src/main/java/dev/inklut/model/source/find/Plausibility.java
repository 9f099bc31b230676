package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.LayoutPlausibility;
import dev.inklut.model.text.Names;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells tables from the fonts and bitmaps that happen to have their length. */
public final class Plausibility {
    private static final Set<String> TABLE_WORDS =
            Set.of("lut", "luts", "waveform", "waveforms", "wf", "ws", "wave", "wavetable");
    private static final Set<String> OTHER_WORDS = Set.of(
            "font",
            "fonts",
            "glyph",
            "glyphs",
            "bitmap",
            "bitmaps",
            "bmp",
            "icon",
            "icons",
            "logo",
            "image",
            "img",
            "sprite",
            "bits",
            "xbm",
            "gamma",
            "sin",
            "sine",
            "cos",
            "crc",
            "palette",
            "color",
            "colour",
            "brightness",
            "audio",
            "battery");
    private static final double LONGEST_MS = 30_000;
    private static final int COMMON_LENGTH = 100;
    private static final double ODDEST = 3;

    private Plausibility() {}

    public static boolean isNamedAsTable(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return (lower.contains("lut") || lower.contains("w"))
                && (lower.startsWith("lut") || Names.hasWord(name, TABLE_WORDS));
    }

    static boolean isNamedAsOther(String name) {
        return Names.hasWord(name, OTHER_WORDS);
    }

    /** A name that says so is enough, since a broken table must still be checked. Else the bytes must make sense. */
    public static boolean isTable(String name, ChipChoice choice) {
        return isTable(name, choice.decoded().waveform(), choice.named());
    }

    /** The same, for a waveform; {@code chipNamed} is whether a name near it gave its chip. */
    public static boolean isTable(String name, Waveform waveform, boolean chipNamed) {
        boolean namedTable = isNamedAsTable(name);
        boolean namedOther = isNamedAsOther(name);
        // Look-up tables of every other sort have these lengths too.
        if (Bytes.length(waveform) <= COMMON_LENGTH) {
            boolean sensible = LayoutPlausibility.of(waveform) <= ODDEST;
            return !namedOther
                    && (namedTable
                            ? chipNamed
                                    || (sensible && makesSense(waveform))
                                    || waveform.controller().isThreeColour()
                            : sensible
                                    && makesSense(waveform)
                                    && waveform.controller().hasRow(Row.VCOM)
                                    && drivesBothWays(waveform));
        }
        return namedTable != namedOther ? namedTable : makesSense(waveform);
    }

    /** Whether bytes make sense as a table, for an array whose name says neither that it is one nor that it is something else. */
    static boolean makesSenseAsTable(String name, Waveform waveform) {
        return !isNamedAsOther(name) && LayoutPlausibility.of(waveform) <= ODDEST && makesSense(waveform);
    }

    private static boolean drivesBothWays(Waveform waveform) {
        return Stream.of(Rail.VSH1, Rail.VSL)
                .allMatch(rail -> waveform.rows().stream().limit(Row.PIXEL_ROWS).anyMatch(row -> row.uses(rail)));
    }

    private static boolean makesSense(Waveform waveform) {
        Controller controller = waveform.controller();
        int live = 0;
        int dead = 0;
        for (int row = 0; row < Row.COUNT; row++) {
            for (int group = 0; group < controller.groups(); group++) {
                Timing timing = waveform.timing(row, group);
                if (controller.hasGroupRates()
                        && timing.framesPlayed() > 0
                        && controller.rates().value(timing.rateCode()).isEmpty()) {
                    return false;
                }
                live += timing.framesPlayed() > 0 && !waveform.group(row, group).isGrounded() ? 1 : 0;
                dead += timing.framesPlayed() == 0
                                && !waveform.group(row, group).isGrounded()
                        ? 1
                        : 0;
            }
        }
        boolean voltagesDefined = controller.registers().stream()
                .filter(register -> register.setting() == Setting.VGH
                        || register.setting() == Setting.VSH1
                        || register.setting() == Setting.VSL
                        || register.setting() == Setting.FRAME_RATE)
                .allMatch(register ->
                        register.scale().value(waveform.code(register)).isPresent());
        boolean startsAtOnce = IntStream.range(0, Row.COUNT)
                .anyMatch(row -> waveform.timing(row, 0).framesPlayed() > 0);
        return live > dead
                && startsAtOnce
                && IntStream.range(0, Row.PIXEL_ROWS)
                        .noneMatch(row -> !controller.defines(row, Rail.VSH2)
                                && waveform.rows().get(row).uses(Rail.VSH2))
                && voltagesDefined
                && GroupEdits.closeGaps(waveform).durationMs() <= (controller.isThreeColour() ? 4 : 1) * LONGEST_MS
                && !waveform.rows().get(Row.VCOM).uses(Rail.VSH2);
    }
}
