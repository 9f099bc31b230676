package dev.inklut.model.ink;

import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CycleBalance;
import dev.inklut.model.cycle.CycleLevels;
import dev.inklut.model.cycle.InkResponse;
import dev.inklut.model.cycle.ManyPages;
import dev.inklut.model.cycle.PageHistories;
import dev.inklut.model.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a cycle gives over many pages.
 *
 * @param shades from the darkest
 * @param ghostAfter how many pages show no ghost on the likeliest ink, if no full refresh is run; empty if all do
 * @param soonestGhostAfter the same on the worst of the likely inks
 * @param harmAfter after how many pages the worst loop has built up as much drive as has harmed a panel
 */
public record PageForecast(
        int pages, List<Shade> shades, OptionalInt ghostAfter, OptionalInt soonestGhostAfter, OptionalInt harmAfter) {
    /** A ghost is looked for over at least so many pages. */
    public static final int HORIZON = 200;

    /** What the forecast leaves out, in a sentence. */
    public static final String NOT_MODELLED =
            "Not modelled: ink that fades or creeps while it rests, the harm of built-up charge, bleeding between pixels, and the OTP's own pulses. Those are taken to be perfect, and its partial refresh to leave alone every pixel whose bit stays.";

    public PageForecast {
        shades = List.copyOf(shades);
    }

    /**
     * One shade.
     *
     * @param level on the likeliest ink, drawn over clean black and white
     * @param spread the furthest apart that two of its pixels ever are on that ink, with the firmware's own full refreshes
     * @param widestSpread the same on the worst of the likely inks
     */
    public record Shade(String name, double level, LevelRange range, double spread, double widestSpread) {}

    /** Plays so many pages on each likely ink. */
    public static PageForecast of(Cycle cycle, Ensemble ensemble, PageHistories histories, int pages) {
        Function<InkResponse, CycleLevels> onInk = CycleLevels.onAnyInk(cycle);
        List<CycleLevels> turns = Stream.concat(Stream.of(ensemble.likeliest()), ensemble.inks().stream())
                .distinct()
                .map(onInk)
                .toList();
        List<double[]> spreads = turns.stream()
                .map(turn -> widestSpreads(
                        new ManyPages(turn, histories, cycle.plan().fullEvery()), pages))
                .toList();
        List<OptionalInt> clean = turns.stream()
                .map(turn -> cleanPages(new ManyPages(turn, histories, 0), Math.max(HORIZON, pages)))
                .toList();
        List<Shade> shades = IntStream.range(0, cycle.shades())
                .mapToObj(shade -> new Shade(
                        cycle.plan().shades().get(shade),
                        turns.get(0).level(shade),
                        ensemble.covering(turns.stream().mapToDouble(turn -> turn.level(shade))),
                        spreads.get(0)[shade],
                        spreads.stream().mapToDouble(each -> each[shade]).max().orElseThrow()))
                .toList();
        return new PageForecast(
                pages,
                shades,
                clean.get(0),
                clean.stream().flatMapToInt(OptionalInt::stream).min(),
                new CycleBalance(cycle).pagesToHarm());
    }

    /** The same for changing text, over the {@link #HORIZON}. */
    public static PageForecast of(Cycle cycle, Ensemble ensemble) {
        return of(cycle, ensemble, PageHistories.every(cycle.shades()), HORIZON);
    }

    private static double[] widestSpreads(ManyPages glass, int pages) {
        double[] widest = glass.turnTo(1).spreads();
        while (glass.page() < pages) {
            glass.turn();
            double[] now = glass.spreads();
            Arrays.setAll(widest, shade -> Math.max(widest[shade], now[shade]));
        }
        return widest;
    }

    private static OptionalInt cleanPages(ManyPages glass, int most) {
        while (glass.page() < most) {
            glass.turn();
            if (Arrays.stream(glass.spreads()).anyMatch(spread -> spread > CycleLevels.VISIBLE_GHOST)) {
                return OptionalInt.of(glass.page() - 1);
            }
        }
        return OptionalInt.empty();
    }

    /** After how many pages a full refresh is due, for a ghost or for the net drive; empty for never. */
    public OptionalInt fullRefreshAfter() {
        return IntStream.concat(ghostAfter.stream(), harmAfter.stream()).min();
    }

    /** When a full refresh is due and why, in a sentence or two. */
    public String verdict() {
        String elsewhere = soonestGhostAfter.isPresent()
                        && soonestGhostAfter.getAsInt() < fullRefreshAfter().orElse(Integer.MAX_VALUE)
                ? " On some of the likely inks, a ghost shows after "
                        + Figures.count(soonestGhostAfter.getAsInt(), "page") + "."
                : "";
        if (fullRefreshAfter().isEmpty()) {
            return "No full refresh is due: no ghost shows, and no drive builds up." + elsewhere;
        }
        String cause = fullRefreshAfter().equals(ghostAfter)
                ? "the next one shows a ghost of over " + CycleLevels.VISIBLE_GHOST
                : "the worst loop has then built up as much drive as has harmed one panel in three";
        return "A full refresh is due after " + Figures.count(fullRefreshAfter().getAsInt(), "page") + ": " + cause
                + "." + elsewhere;
    }
}
