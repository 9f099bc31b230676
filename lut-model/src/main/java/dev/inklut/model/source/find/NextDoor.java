package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.SettingLocation;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says when the files next door are worth following, and what of them counts for a table. */
final class NextDoor {

    /** The code of a command that loads a table or sets its rate, or a name for such a command. */
    private static final Pattern TELLING = Pattern.compile(Stream.concat(
                    Stream.of(ChipFamily.ONE_TABLE.telling()),
                    Chips.ALL.stream()
                            .flatMap(chip -> chip.wiring().stream()
                                    .filter(wire -> wire.isSaved()
                                            && chip.rateSettings().contains(wire.setting()))
                                    .map(SettingLocation::command)))
            .distinct()
            .map(Figures::hex)
            .collect(Collectors.joining("|", "(?i)0x(?:", ")\\b|pll|dummy|frame_?rate")));

    private NextDoor() {}

    /** Whether another file could tell more about a table: who sends it, or at what rate. */
    static boolean maySettle(FoundTable table) {
        Waveform waveform = table.choice().decoded().waveform();
        return !table.isSent() || waveform.controller().rateSettings().stream().anyMatch(waveform::isAssumed);
    }

    /** Whether some code names what a file defines, or may send a table or set a rate. */
    static boolean matters(String code, Set<String> names) {
        return names.stream().anyMatch(code::contains) || TELLING.matcher(code).find();
    }

    /**
     * The scripts that may set a table's registers. A folder often holds the drivers of several panels. So those next door count only for a table
     * that is sent: if they are of the file or the class that sends it, or if their file sends no table.
     */
    static List<Script> bearingOn(Draft draft, List<Script> scripts, SourceSet sources) {
        if (!sources.hasNeighbours()) {
            return scripts;
        }
        List<Script> senders = draft.scripts.isEmpty()
                ? scripts.stream().filter(Script::handsTableOn).toList()
                : draft.scripts;
        return scripts.stream()
                .filter(script -> !sources.isInNeighbour(script.source().offset())
                        || senders.stream()
                                .anyMatch(sender -> belongTogether(script.source(), sender.source(), sources))
                        || (!senders.isEmpty() && !sendsTables(script.source().offset(), scripts, sources)))
                .toList();
    }

    private static boolean belongTogether(Script.Source one, Script.Source other, SourceSet sources) {
        return sources.areInOneFile(one.offset(), other.offset())
                || (!one.owner().isEmpty() && one.owner().equals(other.owner()));
    }

    private static boolean sendsTables(int offset, List<Script> scripts, SourceSet sources) {
        return scripts.stream()
                .anyMatch(each ->
                        each.isWhole() && sources.areInOneFile(each.source().offset(), offset));
    }
}
