package dev.inklut.model.layout;

import dev.inklut.model.chip.Fields;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Drive;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Parts of a waveform in words, for comments, listings and tooltips. */
public final class Descriptions {
    private Descriptions() {}

    /** A group's frame rate, such as "50 Hz". */
    public static String rate(Waveform waveform, int group) {
        return waveform.measured().containsKey(RateCodes.of(waveform, group)) && !waveform.isRateAssumed()
                ? Figures.hz(waveform.hz(group)) + " (measured)"
                : waveform.controller().hasGroupRates()
                        ? rate(waveform.controller(), waveform.timing(0, group).rateCode())
                        : Figures.hz(waveform.hz(group)) + (waveform.isRateAssumed() ? " (assumed)" : "");
    }

    /** A frame-rate code in words. */
    public static String rate(Controller controller, int code) {
        return Fields.rate(controller, code);
    }

    /** Such as "8+11+2+3 frames x 2 at 50 Hz = 960 ms". */
    public static String timing(Waveform waveform, int row, int group) {
        Timing timing = waveform.timing(row, group);
        if (timing.framesPlayed() == 0) {
            return "unused";
        }
        if (group >= waveform.groupsReached(row)) {
            return "never plays, since an empty group comes before it";
        }
        return pair(timing, 0) + "+" + pair(timing, 1) + " frames" + (timing.runs() == 1 ? "" : " x " + timing.runs())
                + " at " + rate(waveform, group) + " = " + Figures.ms(waveform.durationMs(row, group));
    }

    /** What a rail does on a row, such as "VSH1, +15 V: darkens". */
    public static String rail(Waveform waveform, int row, Rail rail) {
        String name = waveform.controller().railName(row, rail);
        if (row != Row.VCOM && !waveform.controller().defines(row, rail)) {
            return name + ": the datasheet gives this code no meaning";
        }
        if (row != Row.VCOM) {
            Setting setting = rail.setting()
                    .filter(each -> waveform.controller().register(each).isPresent())
                    .orElse(Setting.VSH1);
            return name + ", " + Figures.volts(waveform.volts(row, rail))
                    + (rail != Rail.VSS && waveform.isAssumed(setting) ? " (assumed)" : "")
                    + (waveform.controller().isThreeColour() ? "" : ": " + rail.effect());
        }
        return name
                + switch (rail) {
                    case VSS -> ": the common electrode rests at its DC level";
                    case VSH1 ->
                        ", " + Figures.volts(waveform.volts(row, rail))
                                + " on the common electrode: lightens every pixel";
                    case VSL ->
                        ", " + Figures.volts(waveform.volts(row, rail))
                                + " on the common electrode: darkens every pixel";
                    case VSH2 ->
                        waveform.controller().defines(row, rail)
                                ? ": the common electrode floats"
                                : ": the datasheet gives this code no meaning";
                };
    }

    /** Every setting with its value. */
    public static String settings(Waveform waveform) {
        return settings(waveform, register -> true);
    }

    /** Some of the settings with their values. An assumed VCOM is left out, since it belongs to the panel. */
    public static String settings(Waveform waveform, Predicate<Register> wanted) {
        return waveform.controller().registers().stream()
                .filter(wanted)
                .filter(register -> !waveform.isAssumed(register.setting()) || register.setting() != Setting.VCOM)
                .map(register -> register.name() + " " + register.describe(waveform.code(register)))
                .collect(Collectors.joining(", "));
    }

    /** The settings that are set, then those that are assumed, and then those that are left to the panel. */
    public static String markedSettings(Waveform waveform) {
        String set = settings(waveform, register -> !waveform.isAssumed(register.setting()));
        String assumed = settings(
                waveform,
                register -> waveform.isAssumed(register.setting()) && !waveform.leavesToPanel(register.setting()));
        String panels = waveform.leftToPanel().stream().map(Register::name).collect(Collectors.joining(" and "));
        return Stream.of(set, labelled("assumed: ", assumed), labelled("left to the panel: ", panels))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private static String labelled(String label, String text) {
        return text.isEmpty() ? "" : label + text;
    }

    /** What a line of bytes says, in plain ASCII. */
    public static String line(Waveform waveform, Controller.Line line) {
        Field first = line.fields().get(0);
        Place place = first.place();
        if (first instanceof Fields.Runs || line.fields().stream().anyMatch(Fields.Frames.class::isInstance)) {
            String timing = timing(waveform, Math.max(0, place.row()), place.group());
            boolean withRails = place.row() != Place.ANY && !timing.equals("unused");
            return line.label() + ": "
                    + (withRails ? new Fields.Rails(place.row(), place.group()).value(waveform) + ", " : "") + timing;
        }
        if (first instanceof Fields.Rails) {
            double net = place.row() == Row.VCOM
                    ? Drive.ofRails(waveform, Row.VCOM).netVoltMs()
                    : waveform.netVoltMs(place.row());
            return line.label() + ": "
                    + (waveform.played(place.row()).isIdle() && net == 0
                            ? "idle"
                            : "net " + Figures.signed(net, 0) + " V ms");
        }
        List<String> values =
                line.fields().stream().map(field -> field.value(waveform)).toList();
        return String.join(", ", Set.copyOf(values).size() == 1 ? values.subList(0, 1) : values);
    }

    private static String pair(Timing timing, int pair) {
        String frames = timing.frames().get(2 * pair) + "+" + timing.frames().get(2 * pair + 1);
        return timing.pairRuns().get(pair) == 1
                ? frames
                : "(" + frames + ")x" + timing.pairRuns().get(pair);
    }
}
