package dev.inklut.model.cycle;

import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Row;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a firmware turns a page, with its LUTs known by name alone. A shade is known by its place: 0 is black, and the last is white.
 *
 * @param shades their names, from the darkest
 * @param steps the refreshes of one page turn, in order
 * @param fullEvery after so many pages the firmware runs a full refresh; 0 if it never does
 */
public record CyclePlan(List<String> shades, List<CycleStep> steps, int fullEvery, CycleOrigin origin)
        implements CycleStatement {
    /** The most shades that a cycle has. */
    public static final int MOST_SHADES = 16;

    public CyclePlan {
        shades = List.copyOf(shades);
        steps = List.copyOf(steps);
        int count = shades.size();
        if (count < 2
                || count > MOST_SHADES
                || steps.stream().anyMatch(step -> step.rows().size() != count)) {
            throw new IllegalArgumentException("a cycle has 2 to 16 shades, and each step has rows for them all");
        }
        if (steps.stream().allMatch(step -> step.otp() != null)) {
            throw new IllegalArgumentException("a cycle plays a LUT");
        }
    }

    /** The place of the lightest shade. */
    public int white() {
        return shades.size() - 1;
    }

    /** Whether a shade lies between black and white. */
    public boolean isGray(int shade) {
        return shade > 0 && shade < white();
    }

    /** A shade as it reads in a sentence. */
    public String label(int shade) {
        return ShadeNames.label(shades.get(shade));
    }

    /** The names of its LUTs, in the order that they first play. */
    public List<String> luts() {
        return steps.stream()
                .filter(step -> step.otp() == null)
                .map(CycleStep::lut)
                .distinct()
                .toList();
    }

    /** The last step that plays a LUT. That LUT gives the shades their levels, and so stands for the cycle. */
    public int leadStep() {
        int step = steps.size() - 1;
        while (steps.get(step).otp() != null) {
            step--;
        }
        return step;
    }

    /** The name of the LUT in the {@link #leadStep}. */
    public String lead() {
        return steps.get(leadStep()).lut();
    }

    /** The first step that plays a LUT of this name; -1 if none does. */
    public int stepOf(String lut) {
        return IntStream.range(0, steps.size())
                .filter(step -> steps.get(step).plays(lut))
                .findFirst()
                .orElse(-1);
    }

    /** How many steps at the start revert the page before, whatever comes next. The step of this number is the first that draws. */
    public int reverts() {
        int count = 0;
        while (count < steps.size() - 1
                && steps.get(count).otp() == null
                && steps.get(count).readsOldShade()
                && !steps.get(count).readsNewShade()) {
            count++;
        }
        return count;
    }

    /** Whether any pixel's rows depend on the page before. */
    public boolean readsOldShade() {
        return steps.stream().anyMatch(CycleStep::readsOldShade);
    }

    /** Whether a black-and-white page is drawn first, and a last LUT then adds the grays. */
    public boolean isGrayPass() {
        return shades.size() > 2 && leadStep() == steps.size() - 1 && drawsBlackAndWhite(leadStep()) && !isPasses();
    }

    /** Whether several LUTs build the grays together, whatever the page before was. */
    public boolean isPasses() {
        return steps.size() > 1
                && !readsOldShade()
                && steps.stream().allMatch(step -> step.otp() == null)
                && (shades.size() == 2 || shades.size() > Row.PIXEL_ROWS || !drawsBlackAndWhite(leadStep()));
    }

    /** Whether a single step draws, and reads the old shade to do so: a fast refresh, or a page turn in one pass. */
    public boolean isOneTransition() {
        return steps.size() == 1 && readsOldShade();
    }

    /** The black or the white that a shade has in the black-and-white page. Without such a page, it is the nearer of the two. */
    public int base(int shade) {
        return isGray(shade) ? bases().get(shade) : shade;
    }

    /** The {@link #base} of each shade. */
    public List<Integer> bases() {
        int end = leadStep() < reverts() ? steps.size() : leadStep();
        List<Integer> white = drawsBlackAndWhite(end) ? drawing(white(), end) : null;
        return IntStream.rangeClosed(0, white())
                .mapToObj(shade -> (white == null
                                ? 2 * shade >= shades.size()
                                : drawing(shade, end).equals(white))
                        ? white()
                        : 0)
                .toList();
    }

    /** Whether the steps before some step tell black from white, and draw every gray as one of the two. */
    private boolean drawsBlackAndWhite(int end) {
        List<Integer> black = drawing(0, end);
        List<Integer> white = drawing(white(), end);
        return !black.equals(white)
                && IntStream.range(1, white())
                        .mapToObj(gray -> drawing(gray, end))
                        .allMatch(rows -> rows.equals(black) || rows.equals(white));
    }

    /** The rows that take a white pixel toward a shade, from the first step that draws until before some other. */
    private List<Integer> drawing(int shade, int end) {
        return IntStream.range(reverts(), end)
                .mapToObj(step -> steps.get(step).row(white(), shade))
                .toList();
    }

    /** Whether any step draws a shade otherwise than black and white. A revert whose overlay is not known has grays that none does. */
    public boolean draws(int shade) {
        return !isGray(shade) || leadStep() >= reverts();
    }

    /** The row that a pixel plays in each step. */
    public List<Integer> rows(int from, int to) {
        return steps.stream().map(step -> step.row(from, to)).toList();
    }

    /** Whether any pixel plays a row of a LUT. */
    public boolean uses(String lut, int row) {
        return steps.stream()
                .anyMatch(step -> step.plays(lut) && step.rows().stream().anyMatch(line -> line.contains(row)));
    }

    @Override
    public Kind kindOf(String lut) {
        int step = stepOf(lut);
        if (step < reverts()) {
            return Kind.REVERT;
        }
        if (step > reverts() && step == leadStep() && isGrayPass()) {
            return Kind.OVERLAY;
        }
        if (steps.get(step).readsOldShade() || (step < leadStep() && isGrayPass() && step > reverts())) {
            return Kind.TRANSITION;
        }
        return step == reverts() ? Kind.ABSOLUTE : Kind.OVERLAY;
    }

    /** The same with other names for the LUTs. */
    public CyclePlan renamed(UnaryOperator<String> name) {
        return new CyclePlan(
                shades,
                steps.stream()
                        .map(step -> step.otp() == null ? step.withLut(name.apply(step.lut())) : step)
                        .toList(),
                fullEvery,
                origin);
    }

    /** Such as "otp:partial, then lut_gray". */
    public String describe() {
        return steps.stream().map(CycleStep::lut).collect(Collectors.joining(", then "));
    }
}
