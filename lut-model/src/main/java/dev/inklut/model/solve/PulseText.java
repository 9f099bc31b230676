package dev.inklut.model.solve;

import dev.inklut.model.InputException;
import dev.inklut.model.Internal;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row as people write it: "B17 W4" is 17 frames toward black and 4 toward white. G is ground, b the weak rail, and "(B2 W2)x3" repeats. */
@Internal
public final class PulseText {
    /** No chip has the phases for more different pulses, and a person edits fewer. */
    static final int MOST_PULSES = 20_000;

    private static final int MOST_FRAMES = 10_000_000;
    private static final Map<Rail, String> LETTERS =
            Map.of(Rail.VSH1, "B", Rail.VSL, "W", Rail.VSS, "G", Rail.VSH2, "b");
    private static final Pattern WORD = Pattern.compile(
            "[\\s,]*(?:([BWGb])\\s*(\\d{1,7})(?![\\d.])|(\\()|\\)\\s*[x×*]\\s*(\\d{1,5})(?!\\d))[\\s,]*");

    private PulseText() {}

    /** A pulse, or with no rail, some words in brackets. */
    private record Word(@Nullable Rail rail, long frames, String text) {}

    /** The pulses that a row plays. Ground at its end is left out, so an idle row has none. */
    public static String of(Waveform lut, int row) {
        List<Word> words = new ArrayList<>();
        for (Group group : lut.played(row).groups()) {
            Timing timing = group.timing();
            List<Word> once = new ArrayList<>();
            for (int pair = 0; pair < Group.PHASES / 2; pair++) {
                List<Word> two = new ArrayList<>();
                for (int phase = 2 * pair; phase < 2 * pair + 2; phase++) {
                    append(
                            two,
                            new Word(group.rails().get(phase), timing.frames().get(phase), ""));
                }
                repeat(once, two, timing.pairRuns().get(pair));
            }
            repeat(words, once, timing.runs());
        }
        if (!words.isEmpty() && words.get(words.size() - 1).rail() == Rail.VSS) {
            words.remove(words.size() - 1);
        }
        return text(words);
    }

    /**
     * Reads pulses.
     *
     * @throws InputException with what could not be read
     */
    public static Plan parse(String text) {
        Deque<List<Plan.Push>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
        Matcher word = WORD.matcher(text);
        for (int at = 0; !text.substring(at).isBlank(); at = word.end()) {
            if (!word.region(at, text.length()).lookingAt() || (word.group(4) != null && open.size() == 1)) {
                throw new InputException(
                        "'" + text.substring(at).strip()
                                + "' is not a pulse; write B (toward black), W (toward white), G (ground) or b (the weak rail), and then its frames, as in B17 W4");
            }
            if (word.group(1) != null) {
                Rail rail = LETTERS.entrySet().stream()
                        .filter(each -> each.getValue().equals(word.group(1)))
                        .findFirst()
                        .orElseThrow()
                        .getKey();
                open.element().add(new Plan.Push(rail, Integer.parseInt(word.group(2))));
            } else if (word.group(3) != null) {
                open.push(new ArrayList<>());
            } else {
                List<Plan.Push> inner = open.pop();
                int times = Integer.parseInt(word.group(4));
                requireFew((long) times * inner.size() + open.element().size(), 0);
                Collections.nCopies(times, inner).forEach(open.element()::addAll);
            }
        }
        if (open.size() > 1) {
            throw new InputException("a bracket is not closed; write a repeat as (B2 W2)x3");
        }
        requireFew(
                open.element().size(),
                open.element().stream().mapToLong(Plan.Push::frames).sum());
        return Plan.joining(open.element());
    }

    static void requireFew(long pulses, long frames) {
        if (pulses > MOST_PULSES || frames > MOST_FRAMES) {
            throw new InputException("a row this long cannot be edited as pulses; edit its groups instead");
        }
    }

    private static void repeat(List<Word> into, List<Word> words, int times) {
        if (times == 1) {
            words.forEach(word -> append(into, word));
        } else if (words.size() == 1 && words.get(0).rail() != null) {
            append(into, new Word(words.get(0).rail(), words.get(0).frames() * times, ""));
        } else if (times > 1 && !words.isEmpty()) {
            into.add(new Word(null, 1, "(" + text(words) + ")x" + times));
        }
    }

    private static void append(List<Word> words, Word next) {
        int last = words.size() - 1;
        if (next.rail() != null && last >= 0 && words.get(last).rail() == next.rail()) {
            words.set(last, new Word(next.rail(), words.get(last).frames() + next.frames(), ""));
        } else if (next.frames() > 0) {
            words.add(next);
        }
    }

    private static String text(List<Word> words) {
        return words.stream()
                .map(word -> word.rail() == null ? word.text() : LETTERS.get(word.rail()) + word.frames())
                .collect(Collectors.joining(" "));
    }
}
