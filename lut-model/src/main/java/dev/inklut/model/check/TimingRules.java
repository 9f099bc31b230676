package dev.inklut.model.check;

import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables that do nothing or go on too long, and rails that never play. */
final class TimingRules {
    private static final double LONGEST_MS = 30_000;
    /** Three-colour tables take up to half a minute in a warm room, and several times that in the cold. */
    private static final double LONGEST_COLOUR_MS = 120_000;

    private static final double FASTEST_HZ = 200;
    private static final int PLACES_NAMED = 3;

    private TimingRules() {}

    static boolean doesNothing(Waveform waveform) {
        return waveform.playedRows().stream().allMatch(Row::isIdle);
    }

    static List<Finding> check(Waveform waveform) {
        List<Finding> findings = new ArrayList<>();
        if (doesNothing(waveform)) {
            findings.add(new Finding(
                    Severity.ERROR,
                    "does-nothing",
                    Place.WHOLE,
                    "the LUT does nothing: "
                            + (waveform.frames() == 0 ? "no phase runs" : "every phase that runs is on ground"),
                    "A refresh would leave the old image in place",
                    "Give a phase some frames and a rail"));
        }
        double limitMs = waveform.controller().isThreeColour() ? LONGEST_COLOUR_MS : LONGEST_MS;
        if (waveform.durationMs() > limitMs) {
            boolean mayBeFaster = waveform.isRateAssumed() && waveform.frames() * 1000 / FASTEST_HZ <= limitMs;
            Place longest = phases(waveform)
                    .max(Comparator.comparingDouble(place -> waveform.durationMs(place.row(), place.group())))
                    .map(place -> Place.group(waveform.controller().timingOwner(place.row()), place.group()))
                    .orElseThrow();
            findings.add(new Finding(
                    mayBeFaster ? Severity.WARNING : Severity.ERROR,
                    "too-long",
                    longest,
                    "the LUT runs for " + Figures.number(waveform.durationMs() / 1000, 1) + " s"
                            + (waveform.isRateAssumed() ? " at an assumed rate" : "") + ", over the limit of "
                            + Figures.number(limitMs / 1000, 0) + " s; " + longest.describe() + " is the longest",
                    "Drivers give up waiting long before, and the panel is under voltage all the while",
                    "Lower that group's repeats or frames, or raise its rate"));
        }
        List<Place> stranded = GroupEdits.stranded(waveform);
        if (!stranded.isEmpty()) {
            findings.add(neverPlayed(waveform, stranded));
        }
        List<Place> dead = phases(waveform)
                .filter(place -> waveform.rail(place.row(), place.group(), place.phase()) != Rail.VSS)
                .filter(place -> waveform.timing(place.row(), place.group()).framesPlayed(place.phase()) == 0)
                .toList();
        if (!dead.isEmpty()) {
            String named =
                    dead.stream().limit(PLACES_NAMED).map(Place::describe).collect(Collectors.joining(", "));
            findings.add(new Finding(
                    Severity.INFO,
                    "unused-rail",
                    dead.get(0),
                    "a rail is set where the phase never runs: " + named
                            + (dead.size() > PLACES_NAMED ? " and " + (dead.size() - PLACES_NAMED) + " more" : ""),
                    "It has no effect now, and will once the phase is given frames",
                    "Give the phase frames if it was meant to run, or set it to ground"));
        }
        return findings;
    }

    private static Finding neverPlayed(Waveform waveform, List<Place> stranded) {
        Place first = stranded.get(0);
        Place gap = Place.group(first.row(), waveform.groupsReached(first.row()));
        return new Finding(
                Severity.WARNING,
                "groups-unplayed",
                first,
                Figures.firstFew(stranded.stream().map(Place::describe).toList(), PLACES_NAMED)
                        + (stranded.size() == 1 ? " never plays" : " never play") + ", since " + gap.describe()
                        + " is empty",
                "The " + waveform.controller().displayName()
                        + " ends a row at its first group with no repeats or no frames, and the figures here do too",
                "Move the later groups up if they are meant to play, or clear them");
    }

    private static Stream<Place> phases(Waveform waveform) {
        int perRow = waveform.controller().groups() * Group.PHASES;
        return IntStream.range(0, Row.COUNT * perRow)
                .mapToObj(index -> Place.phase(index / perRow, index % perRow / Group.PHASES, index % Group.PHASES));
    }
}
