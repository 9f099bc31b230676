package dev.inklut.model.marker;

import dev.inklut.model.InputException;
import dev.inklut.model.check.Checks;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The comment {@code inklut: kind=overlay controller=uc8151 PLL=100 allow=net-drive}, by which source code says what its bytes cannot. */
public final class InklutComment {
    private static final List<String> KEYS = List.of("kind", "controller", "colours", "allow", "rows");

    private InklutComment() {}

    /** The words of the comment for a waveform. */
    public static String of(Waveform waveform) {
        Controller controller = waveform.controller();
        return "inklut: kind=" + waveform.kind().id() + " controller=" + controller.id()
                + (controller.isThreeColour() ? " colours=3" : waveform.durationMs() >= 1000 ? " colours=2" : "")
                + outside(waveform).stream()
                        .map(register -> " " + register.name() + "="
                                + RegisterCodes.write(register.scale(), waveform.code(register))
                                        .asText())
                        .collect(Collectors.joining());
    }

    /** The registers that are set, and that the table's bytes do not give. */
    public static List<Register> outside(Waveform waveform) {
        Set<Setting> held = waveform.settingsInBytes();
        return waveform.controller().allRegisters().stream()
                .filter(register -> waveform.beside().containsKey(register.setting())
                        || (!waveform.isAssumed(register.setting()) && !held.contains(register.setting())))
                .toList();
    }

    public static boolean sets(Map<String, String> words, Register register) {
        return words.containsKey(register.name().toLowerCase(Locale.ROOT));
    }

    public static Set<String> allowed(Map<String, String> words) {
        return Arrays.stream(words.getOrDefault("allow", "").split(",", -1))
                .filter(rule -> !rule.isEmpty())
                .map(InklutComment::rule)
                .collect(Collectors.toSet());
    }

    public static String rule(String name) {
        if (!Checks.RULES.contains(name)) {
            throw new InputException(
                    "'" + name + "' is not a rule that can be allowed; use " + Figures.series(Checks.RULES, "or"));
        }
        return name;
    }

    /** The jobs that the words give to the rows of a waveform, if they give any. */
    public static Optional<RowJobs> jobs(Map<String, String> words, Waveform waveform) {
        return Optional.ofNullable(words.get("rows")).map(text -> JobGuess.stated(text, waveform));
    }

    /** The word for the jobs of the rows, with a space before it. */
    public static String stating(RowJobs jobs) {
        return " rows=" + jobs.text();
    }

    /** The word for some rules, with a space before it; empty for none. */
    public static String allowing(Set<String> rules) {
        return rules.isEmpty() ? "" : " allow=" + String.join(",", new TreeSet<>(rules));
    }

    public static Waveform apply(Map<String, String> words, Waveform waveform) {
        Waveform marked = waveform;
        for (Map.Entry<String, String> word : words.entrySet()) {
            marked = apply(word.getKey(), word.getValue(), marked);
        }
        return marked;
    }

    private static Waveform apply(String key, String value, Waveform waveform) {
        Controller controller = waveform.controller();
        if (key.equals("kind")) {
            return waveform.withKind(Kind.byId(value));
        }
        if (key.equals("colours") && !value.matches("[23]")) {
            throw new InputException("colours is 2 or 3, not '" + value + "'");
        }
        if (KEYS.contains(key)) {
            return waveform;
        }
        Register register = controller.allRegisters().stream()
                .filter(each -> each.name().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + key + "' is unknown; use "
                        + Figures.series(
                                Stream.concat(
                                                KEYS.stream(),
                                                controller.allRegisters().stream()
                                                        .map(Register::name))
                                        .toList(),
                                "or")));
        Map<Setting, Integer> beside = new HashMap<>(waveform.beside());
        beside.put(register.setting(), RegisterCodes.parse(register.scale(), value, 0xFF));
        return waveform.withBeside(beside);
    }
}
