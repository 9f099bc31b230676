package dev.inklut.model.check;

import dev.inklut.model.ink.Passes;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Net drive that does not cancel. The limits are a rule of thumb, from the few cases that are known. */
public final class BalanceRule {
    /** The name of the rule in findings. */
    public static final String NAME = "net-drive";
    /** Tables in daily use net more than this, and are followed by a full refresh now and then. */
    public static final double WARNING_VOLT_MS = 2000;
    /** An error when every row nets this much in one direction. The one table known to have made images stick nets 4,949 V·ms and more. */
    public static final double ERROR_VOLT_MS = 4000;

    /** An error on any one row. */
    public static final double GROSS_VOLT_MS = 20_000;

    private BalanceRule() {}

    /** A sum that should be zero, and the row to change if it is not. */
    private record Sum(int row, String subject, double voltMs) {}

    /** With {@code doubted}, the figures rest on a guess, and so make no error. */
    static List<Finding> check(Waveform waveform, @Nullable Waveform partner, boolean doubted) {
        List<Finding> findings = new ArrayList<>();
        List<Sum> sums =
                sums(waveform, partner).stream().filter(sum -> size(sum) > 0).toList();
        List<Sum> everyRow = waveform.kind() == Kind.TRANSITION
                ? IntStream.range(0, Row.PIXEL_ROWS)
                        .mapToObj(row -> alone(waveform, row))
                        .toList()
                : sums;
        if (!sums.isEmpty()) {
            Sum worst = Collections.max(sums, Comparator.comparingLong(BalanceRule::size));
            boolean oneWay = everyRow.size() == Row.PIXEL_ROWS && isOneWay(everyRow, worst);
            Severity severity = severity(worst, oneWay, doubted);
            findings.add(finding(waveform, sums, worst, severity, oneWay));
        }
        if (partner == null && (waveform.kind() == Kind.OVERLAY || waveform.kind() == Kind.REVERT)) {
            String missing = waveform.kind() == Kind.OVERLAY ? "revert" : "overlay";
            findings.add(
                    new Finding(
                            Severity.INFO,
                            "unpaired",
                            Place.WHOLE,
                            "no " + missing + " was found for this "
                                    + waveform.kind().id() + ", so its DC balance is judged alone",
                            "The two are meant to cancel each other",
                            "Give the revert the overlay's name with _revert added, or choose it under 'Undone by' in the editor"));
        }
        return findings;
    }

    /** Each level over all its passes. What is left of a frame in each is not worth a word. */
    static List<Finding> check(Passes passes) {
        Waveform first = passes.tables().get(0);
        List<Sum> all = IntStream.range(0, passes.count())
                .mapToObj(level -> new Sum(
                        passes.row(0, level), "over the passes, level " + level + " nets", passes.netVoltMs(level)))
                .toList();
        Sum worst = Collections.max(all, Comparator.comparingLong(BalanceRule::size));
        boolean oneWay = isOneWay(all, worst);
        if (size(worst) <= Math.ceil(first.volts(0, Rail.VSH1) * 1000 / first.hz(0))) {
            return List.of();
        }
        Finding found = finding(first, List.of(worst), worst, severity(worst, oneWay, first.isRateAssumed()), oneWay);
        return List.of(new Finding(
                found.severity(),
                NAME,
                Place.WHOLE,
                found.what(),
                found.why(),
                "Cancel it in a pass before the one that erases the image, or solve the passes again"));
    }

    private static boolean isOneWay(List<Sum> sums, Sum worst) {
        return sums.stream().allMatch(sum -> size(sum) >= ERROR_VOLT_MS && sum.voltMs() * worst.voltMs() > 0);
    }

    private static Severity severity(Sum worst, boolean oneWay, boolean doubted) {
        return !doubted && (oneWay || size(worst) >= GROSS_VOLT_MS)
                ? Severity.ERROR
                : size(worst) >= WARNING_VOLT_MS ? Severity.WARNING : Severity.INFO;
    }

    private static long size(Sum sum) {
        return Math.round(Math.abs(sum.voltMs()));
    }

    private static List<Sum> sums(Waveform waveform, @Nullable Waveform partner) {
        if (waveform.kind() == Kind.TRANSITION) {
            return List.of(
                    alone(waveform, 0),
                    new Sum(1, "rows 1 and 2 together net", waveform.netVoltMs(1) + waveform.netVoltMs(2)),
                    alone(waveform, 3));
        }
        return IntStream.range(0, Row.PIXEL_ROWS)
                .mapToObj(row -> partner == null || waveform.kind() == Kind.ABSOLUTE
                        ? alone(waveform, row)
                        : paired(waveform, partner, row))
                .toList();
    }

    private static Sum alone(Waveform waveform, int row) {
        return new Sum(row, "row " + row + " nets", waveform.netVoltMs(row));
    }

    private static Sum paired(Waveform waveform, Waveform partner, int row) {
        int other = waveform.controller().revertRow(row);
        String whose = waveform.kind() == Kind.OVERLAY ? "its revert" : "its overlay";
        return new Sum(
                row,
                "row " + row + " and " + whose + "'s row " + other + " together net",
                waveform.netVoltMs(row) + partner.netVoltMs(other));
    }

    private static Finding finding(Waveform waveform, List<Sum> all, Sum sum, Severity severity, boolean oneWay) {
        Rail opposite = sum.voltMs() > 0 ? Rail.VSL : Rail.VSH1;
        double ms = Math.abs(sum.voltMs() / waveform.volts(0, opposite));
        return new Finding(
                severity,
                NAME,
                Place.row(sum.row()),
                all.stream()
                                .map(each -> each.subject() + " " + Figures.voltMs(each.voltMs()) + ", toward "
                                        + (each.voltMs() > 0 ? "black" : "white"))
                                .collect(Collectors.joining("; "))
                        + (waveform.isRateAssumed() ? ", at an assumed " + Figures.hz(waveform.hz(0)) : ""),
                switch (severity) {
                    case ERROR ->
                        oneWay
                                ? "The DC balance is off on every row, so every pixel gains charge with each refresh. This much has made images stick"
                                : "The DC balance is far off. Charge builds up much faster than under a LUT that has made images stick";
                    case WARNING ->
                        "The DC balance is off, so charge builds up with each refresh, and images may stick in time";
                    case INFO ->
                        "The DC balance is off, so charge builds up with each refresh. LUTs in daily use are further off";
                },
                severity == Severity.INFO && ms < 1000 / waveform.hz(0)
                        ? "It is less than one frame of drive, so it can stay"
                        : "Add " + Figures.ms(ms) + " of "
                                + waveform.controller().railName(0, opposite) + " early in row " + sum.row()
                                + (all.size() > 1 ? ", and likewise in the others" : ""),
                all.size() > 1
                        ? all.stream()
                                .map(each -> finding(waveform, List.of(each), each, severity, oneWay))
                                .toList()
                        : List.of());
    }
}
