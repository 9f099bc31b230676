package dev.inklut.app.editor.grid;

import dev.inklut.model.layout.Descriptions;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * What one cell of the grid shows and changes.
 *
 * @param name what it is called in undo and by a screen reader
 * @param choices the values to step through and list; none for a number that is typed
 */
record CellContent(
        String id,
        String name,
        Place place,
        ToIntFunction<Waveform> read,
        BiFunction<Waveform, Integer, Waveform> write,
        IntFunction<String> label,
        int lowest,
        int highest,
        List<Integer> choices,
        Function<Waveform, String> meaning) {

    static CellContent rail(Controller controller, int row, int group, int phase) {
        List<Integer> upward = Stream.of(Rail.VSL, Rail.VSS, Rail.VSH2, Rail.VSH1)
                .filter(rail -> controller.defines(row, rail))
                .map(Rail::code)
                .toList();
        return new CellContent(
                "rail-" + row + "-" + group + "-" + phase,
                "rail",
                Place.phase(row, group, phase),
                waveform -> waveform.rail(row, group, phase).code(),
                (waveform, code) -> waveform.withRail(row, group, phase, Rail.ofCode(code)),
                code -> controller.railName(row, Rail.ofCode(code)),
                0,
                3,
                upward,
                waveform -> Descriptions.rail(waveform, row, waveform.rail(row, group, phase))
                        + ". Press Enter to pick another rail.");
    }

    /** A row of {@link Place#ANY} means timing that all rows share. */
    static CellContent frames(Controller controller, int row, int group, int phase) {
        int any = Math.max(0, row);
        return number(
                "frames-" + any + "-" + group + "-" + phase,
                "frames",
                Place.phase(row, group, phase),
                waveform -> waveform.timing(any, group).frames().get(phase),
                (waveform, count) -> waveform.withTiming(any, group, timing -> timing.withFrames(phase, count)),
                "",
                0,
                controller.maxFrames(),
                waveform -> "How many frames the phase lasts, at " + Figures.ms(1000 / waveform.hz(group))
                        + " each; 0 skips it. Type a number.");
    }

    static CellContent runs(Controller controller, int row, int group) {
        int any = Math.max(0, row);
        return number(
                "runs-" + any + "-" + group,
                "runs",
                Place.group(row, group),
                waveform -> waveform.timing(any, group).runs(),
                (waveform, count) -> waveform.withTiming(any, group, timing -> timing.withRuns(count)),
                "×",
                controller.minRuns(),
                controller.maxRuns(),
                waveform -> "How many times the group runs. Now: " + Descriptions.timing(waveform, any, group) + ".");
    }

    static CellContent pairRuns(Controller controller, int row, int group, int pair) {
        int any = Math.max(0, row);
        return number(
                "pair-" + (row == Place.ANY ? "" : row + "-") + group + "-" + pair,
                Group.pairName(pair) + " runs",
                Place.group(row, group),
                waveform -> waveform.timing(any, group).pairRuns().get(pair),
                (waveform, count) -> waveform.withTiming(any, group, timing -> timing.withPairRuns(pair, count)),
                "×",
                controller.minPairRuns(),
                controller.maxPairRuns(),
                waveform -> "How many times phases " + Group.pairName(pair) + " run within one run of the group.");
    }

    static CellContent gates(int group, int pair) {
        return new CellContent(
                "gates-" + group + "-" + pair,
                Group.pairName(pair) + " gates",
                Place.group(Place.ANY, group),
                waveform -> waveform.timing(0, group).gatesOn().get(pair) ? 1 : 0,
                (waveform, on) -> waveform.withTiming(0, group, timing -> timing.withGatesOn(pair, on == 1)),
                on -> on == 1 ? "all" : "scan",
                0,
                1,
                List.of(0, 1),
                waveform -> "Whether the gates are scanned line by line during " + Group.pairName(pair)
                        + ", as usual, or are all on at once.");
    }

    static CellContent rate(Controller controller, int group) {
        return new CellContent(
                "rate-" + group,
                "frame rate",
                Place.group(Place.ANY, group),
                waveform -> waveform.timing(0, group).rateCode(),
                (waveform, code) -> waveform.withTiming(0, group, timing -> timing.withRateCode(code)),
                code -> Descriptions.rate(controller, code),
                0,
                0xF,
                controller.rates().choices(),
                waveform -> "How many frames this group plays in a second. Press Enter to pick another rate.");
    }

    private static CellContent number(
            String id,
            String name,
            Place place,
            ToIntFunction<Waveform> read,
            BiFunction<Waveform, Integer, Waveform> write,
            String prefix,
            int lowest,
            int highest,
            Function<Waveform, String> meaning) {
        return new CellContent(
                id, name, place, read, write, count -> prefix + count, lowest, highest, List.of(), meaning);
    }

    boolean isRail() {
        return name.equals("rail");
    }

    /** The value some steps up or down from another. */
    int stepped(int value, int steps) {
        return choices.isEmpty()
                ? Math.max(lowest, Math.min(highest, value + steps))
                : choices.get(Math.max(0, Math.min(choices.size() - 1, choices.indexOf(value) + steps)));
    }
}
