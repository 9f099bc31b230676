package dev.inklut.model.chip;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Narrows the chips down: by what the user says, by names, by the commands, and last by the structure of the bytes. */
final class ChipChooser {
    /** A name or a command counts only for a chip under which the bytes are at most this much odder than under the best. */
    private static final double FITS = 5;

    /** Structure leaves doubt between readings whose oddness is this near. */
    private static final double DOUBT = 0.9;

    /** Bytes this odd under every chip of their length may be more than the named chip reads. */
    private static final double SENSELESS = 10;

    private final Sequence sent;
    private final List<ChipClue> clues;
    private final @Nullable Boolean threeColour;
    private final List<String> reasons = new ArrayList<>();
    private List<Candidate> left = List.of();

    /** The chips that the class or the file is named after, and that the bytes do not fit. */
    private List<Candidate> overruled = List.of();

    private String name = "";
    private String foreign = "";

    /** Every name that has had a say. */
    private final Set<String> heard = new HashSet<>();

    private record Candidate(DecodedTable decoded, double oddness, String colours) {
        Chip chip() {
            return decoded.chip();
        }

        boolean answersTo(String name) {
            return chip().names().contains(name) || chip().borrowers().contains(name);
        }
    }

    ChipChooser(Sequence sent, List<ChipClue> clues, @Nullable Boolean threeColour) {
        this.sent = sent;
        this.clues = clues;
        this.threeColour = threeColour;
    }

    Optional<ChipChoice> choose(Predicate<Chip> able) {
        left = Chips.ALL.stream()
                .flatMap(chip -> chip.read(sent).stream())
                .map(plain -> candidate(plain, able))
                .toList();
        if (left.isEmpty()) {
            return Optional.empty();
        }
        considerSurplus(able);
        int shapes = left.size();
        clues.stream().filter(ChipClue::binding).forEach(this::follow);
        narrow(each -> able.test(each.chip()));
        List<Candidate> ofLength = left;
        keepWithin(FITS);
        // A chip that lends its layout stands for others too, of any size.
        narrow(each -> !each.chip().cannotTake(sent) || !each.chip().borrowers().isEmpty());
        for (ChipClue clue : clues) {
            if (!clue.binding() && foreign.isEmpty() && (name.isEmpty() || (left.size() > 1 && !isBorrowed()))) {
                follow(clue);
            }
        }
        overruled = name.isEmpty() ? namedOutright(ofLength) : List.of();
        List<Chip> possible = left.stream().map(Candidate::chip).toList();
        weighRareChips();
        if (!isBorrowed()) {
            askCommands();
        }
        int before = left.size();
        narrow(each -> LayoutPlausibility.undefinedCodes(each.decoded().waveform()) == 0);
        keepWithin(DOUBT);
        Candidate best = likeliest();
        if (reasons.isEmpty() || !overruled.isEmpty() || left.size() < before) {
            reasons.add(
                    shapes == 1 && name.isEmpty()
                            ? "no other chip has a LUT of this length"
                            : "the structure of its bytes fits it best");
        }
        Chip revision = Chips.laterRevision(best.chip())
                .filter(later -> possible.stream().anyMatch(chip -> chip.id().equals(later.id())))
                .orElse(null);
        return Optional.of(conclude(best, revision));
    }

    /** A comment may be stale. The name of a class or a file leaves a doubt even where the bytes speak against it. */
    private List<Candidate> namedOutright(List<Candidate> candidates) {
        for (ChipClue clue : clues) {
            if (clue.place().equals(ChipClue.CLASS) || clue.place().equals(ChipClue.FILE)) {
                List<Candidate> named = candidates.stream()
                        .filter(each -> clue.names().stream().anyMatch(each::answersTo))
                        .toList();
                if (!named.isEmpty()) {
                    reasons.add(clue.place() + " names the "
                            + named.get(0).chip().displayName() + ", for which its bytes make little sense");
                    return named;
                }
            }
        }
        return List.of();
    }

    /** A rare chip wins if it is named or has a sign among the commands, and is dropped if not. */
    private void weighRareChips() {
        Predicate<Candidate> rare = each -> !each.chip().isPlausibleUnnamed(Sequence.EMPTY);
        // A text that names a common chip too, or both revisions of one, has not said which it is.
        boolean namesCommon = left.stream()
                .filter(rare.negate())
                .flatMap(each -> each.chip().names().stream()
                        .skip(Chips.laterRevision(each.chip()).isPresent() ? 1 : 0))
                .anyMatch(heard::contains);
        Predicate<Candidate> named = each -> heard.contains(each.chip().id()) && !namesCommon;
        Predicate<Candidate> signed = each -> each.chip().isPlausibleUnnamed(sent);
        narrow(rare.negate().or(named).or(signed));
        // A name that two chips answer to leaves it to the structure of the bytes.
        double least = left.stream().mapToDouble(Candidate::oddness).min().orElseThrow();
        narrow(rare.and(each -> each.oddness() <= least + DOUBT));
        if (name.isEmpty() && left.stream().allMatch(rare.and(signed))) {
            reasons.add("the driver sets it up as only this chip's drivers do");
        }
    }

    /** A chip drops the bytes that it has no room for, and some drivers send such. */
    private void considerSurplus(Predicate<Chip> able) {
        if (left.stream().anyMatch(each -> each.oddness() < SENSELESS)) {
            return;
        }
        List<Chip> named = clues.stream()
                .map(ChipClue::names)
                .filter(names -> !names.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .flatMap(each -> Chips.named(each).stream())
                .toList();
        int code = ChipFamily.ONE_TABLE.telling();
        if (named.size() == 1
                && able.test(named.get(0))
                && named.get(0).family() == ChipFamily.ONE_TABLE
                && sent.length(code) > Collections.max(named.get(0).lengths())) {
            int read = Collections.min(named.get(0).lengths());
            named.get(0)
                    .read(sent.then(new Sequence(List.of(new Command(
                            code, sent.last(code).orElseThrow().data().subList(0, read))))))
                    .ifPresent(cut -> left = List.of(new Candidate(cut, LayoutPlausibility.of(cut.waveform()), "")));
        }
    }

    private Candidate candidate(DecodedTable plain, Predicate<Chip> able) {
        DecodedTable coloured = mayBeColoured(plain) || !able.test(plain.chip())
                ? plain.chip().inThreeColours().read(sent).orElse(plain)
                : plain;
        String colours = !coloured.chip().isThreeColour() || !able.test(coloured.chip())
                ? ""
                : !able.test(plain.chip())
                        ? "it has that length"
                        : threeColour != null
                                ? "it is marked so"
                                : ThreeColours.why(
                                                plain.waveform(),
                                                coloured.waveform(),
                                                sent,
                                                clues.stream()
                                                        .filter(clue ->
                                                                clue.place().endsWith("name"))
                                                        .map(clue -> clue.text().get())
                                                        .collect(Collectors.joining(" ")))
                                        .orElse("");
        DecodedTable decoded = colours.isEmpty() ? plain : coloured;
        return new Candidate(
                decoded,
                LayoutPlausibility.of(decoded.waveform()) + decoded.chip().misfit(sent),
                colours);
    }

    private boolean mayBeColoured(DecodedTable plain) {
        return threeColour != null
                ? threeColour
                : plain.waveform().durationMs() >= 1000 || !plain.chip().sharesTiming();
    }

    private void follow(ChipClue clue) {
        if (clue.binding() && !name.isEmpty()) {
            return;
        }
        List<String> all = clue.names();
        List<String> fitting = all.stream()
                .filter(each -> left.stream().anyMatch(candidate -> candidate.answersTo(each)))
                .toList();
        if (fitting.isEmpty()) {
            foreign = name.isEmpty() && left.size() == 1
                    ? all.stream()
                            .filter(Chips::isForeign)
                            .findFirst()
                            .map(each -> clue.place() + " names the " + each.toUpperCase(Locale.ROOT)
                                    + ", whose LUTs have a layout that Inklut does not support")
                            .orElse("")
                    : "";
            return;
        }
        // A text that names several chips says little of one LUT. It does not count if the commands speak against them
        // all.
        if (all.size() > 1
                && !clue.binding()
                && left.stream().anyMatch(this::isUnopposed)
                && left.stream()
                        .filter(this::isUnopposed)
                        .noneMatch(each -> fitting.stream().anyMatch(each::answersTo))) {
            return;
        }
        int before = left.size();
        heard.addAll(fitting);
        // Unless it is the user's, a chip's bare name may also mean its later revision.
        narrow(candidate -> fitting.stream().anyMatch(candidate::answersTo)
                || (!clue.binding()
                        && candidate
                                .chip()
                                .revisionOf()
                                .filter(fitting::contains)
                                .isPresent()
                        && fitting.size() == 1));
        if (name.isEmpty() || left.size() < before) {
            name = fitting.get(0);
            reasons.add(clue.place()
                    + (clue.place().equals(ChipClue.NEIGHBOUR) ? " the " : " names the ")
                    + Figures.series(fitting, "and").toUpperCase(Locale.ROOT).replace(" AND ", " and "));
        }
    }

    private boolean isUnopposed(Candidate candidate) {
        return candidate.chip().objections(sent).isEmpty()
                && LayoutPlausibility.undefinedCodes(candidate.decoded().waveform()) == 0;
    }

    private boolean isBorrowed() {
        return left.stream().allMatch(each -> each.chip().borrowers().contains(name));
    }

    private void askCommands() {
        int fewest = left.stream()
                .mapToInt(each -> each.chip().objections(sent).size())
                .min()
                .orElseThrow();
        Set<String> telling = left.stream()
                .flatMap(each -> each.chip().objections(sent).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        narrow(each -> each.chip().objections(sent).size() == fewest);
        left.forEach(each -> each.chip().objections(sent).forEach(telling::remove));
        if (!telling.isEmpty()) {
            reasons.add("the driver sends " + Figures.series(telling, "and"));
        }
    }

    /** Of chips that read the rows alike, the one registered first is the likelier. */
    private Candidate likeliest() {
        Candidate plainest = Collections.min(left, Comparator.comparingDouble(Candidate::oddness));
        return left.stream()
                .filter(each -> readAlike(each, plainest))
                .findFirst()
                .orElseThrow();
    }

    private ChipChoice conclude(Candidate best, @Nullable Chip revision) {
        DecodedTable decoded = best.decoded();
        List<Chip> rivals = Stream.concat(left.stream(), overruled.stream())
                .filter(each -> overruled.contains(each) || !readAlike(each, best))
                .map(Candidate::chip)
                .toList();
        List<Candidate> alike = left.stream()
                .filter(each -> !each.equals(best) && readAlike(each, best))
                .toList();
        if (!alike.isEmpty()) {
            String others = Figures.series(
                    alike.stream().map(each -> each.chip().displayName()).toList(), "or");
            reasons.add("it could also be the " + others + ", with the same rows");
            decoded = decoded.doubting(
                    setting -> alike.stream()
                            .anyMatch(each -> differ(
                                    each.decoded().waveform(), best.decoded().waveform(), setting)),
                    "its code would mean something else to the " + others);
        }
        if (isBorrowed()) {
            reasons.add("that chip has no known datasheet, and is read by its structure");
            decoded = decoded.doubting(
                    setting -> true, "the codes of the " + name.toUpperCase(Locale.ROOT) + " are not known");
        }
        if (foreign.isEmpty() && clues.stream().noneMatch(ChipClue::binding)) {
            foreign = best.chip().lookalike(sent).orElse("");
        }
        if (!best.colours().isEmpty()) {
            reasons.add("it is for three colours: " + best.colours());
        }
        if (revision != null) {
            reasons.add(ReadingEvidence.doubtOf(revision));
        }
        return new ChipChoice(
                decoded,
                List.copyOf(reasons),
                rivals,
                foreign,
                !name.isEmpty(),
                rivals.isEmpty() && alike.isEmpty(),
                revision);
    }

    private static boolean readAlike(Candidate one, Candidate other) {
        return IntStream.range(0, Row.COUNT).allMatch(row -> played(one, row).equals(played(other, row)));
    }

    private static List<Group> played(Candidate candidate, int row) {
        return candidate.decoded().waveform().rows().get(row).groups().stream()
                .filter(group -> !group.isBlank())
                .toList();
    }

    private static boolean differ(Waveform one, Waveform other, Setting setting) {
        return one.controller().register(setting).isEmpty()
                || Math.abs(one.value(setting) - other.value(setting)) > 1e-6;
    }

    private void keepWithin(double margin) {
        double least = left.stream().mapToDouble(Candidate::oddness).min().orElseThrow();
        narrow(each -> each.oddness() <= least + margin);
    }

    /** Keeps the candidates that pass, unless none does. */
    private void narrow(Predicate<Candidate> test) {
        List<Candidate> passed = left.stream().filter(test).toList();
        left = passed.isEmpty() ? left : passed;
    }
}
