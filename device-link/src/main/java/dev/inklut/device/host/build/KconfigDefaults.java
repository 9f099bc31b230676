package dev.inklut.device.host.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The values that ESP-IDF's Kconfig files give to the settings which a project has not set. */
final class KconfigDefaults {
    private static final Pattern TOKEN = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*\"|&&|\\|\\||!=|[()!=]|[\\w.-]+");
    private static final String ON = "y";
    private static final String OFF = "n";

    private final Map<String, String> given;
    private final Map<String, String> values;
    private final List<Option> options = new ArrayList<>();

    /** A setting, a choice among settings, or a block whose conditions hold for all that is in it. */
    private static final class Option {
        final String name;
        final @Nullable Option around;
        final List<List<String>> needs = new ArrayList<>();
        final List<List<String>> defaults = new ArrayList<>();
        final List<String> selects = new ArrayList<>();
        final List<Option> members = new ArrayList<>();
        boolean isChoice;

        Option(String name, @Nullable Option around) {
            this.name = name;
            this.around = around;
        }
    }

    private KconfigDefaults(Map<String, String> given) {
        this.given = given;
        this.values = new TreeMap<>(given);
    }

    /** The given settings, by their names without CONFIG_, and the defaults of the others. */
    static Map<String, String> fill(Map<String, String> given, List<String> kconfigs) {
        KconfigDefaults settings = new KconfigDefaults(given);
        kconfigs.forEach(settings::read);
        // A default may depend on a setting that is declared after it.
        for (int round = 0; round < 3; round++) {
            settings.options.forEach(settings::settle);
        }
        return settings.values;
    }

    private void read(String text) {
        Option block = new Option("", null);
        Option current = block;
        int helpIndent = Integer.MAX_VALUE;
        for (String line :
                text.replace("\\\n", " ").replace("\t", "    ").lines().toList()) {
            int indent = line.length() - line.stripLeading().length();
            List<String> words =
                    TOKEN.matcher(line).results().map(MatchResult::group).toList();
            if (words.isEmpty() || indent > helpIndent || line.strip().startsWith("#")) {
                continue;
            }
            List<String> rest = words.subList(1, words.size());
            helpIndent = words.get(0).equals("help") ? indent : Integer.MAX_VALUE;
            switch (words.get(0)) {
                case "config", "menuconfig" -> {
                    current = new Option(String.join("", rest), block);
                    (block.isChoice ? block.members : options).add(current);
                }
                case "menu", "if", "choice" -> {
                    block = new Option("", block);
                    current = block;
                    block.isChoice = words.get(0).equals("choice");
                    block.needs.addAll(words.get(0).equals("if") ? List.of(rest) : List.of());
                    options.addAll(block.isChoice ? List.of(block) : List.of());
                }
                case "endmenu", "endif", "endchoice" -> block = Objects.requireNonNullElse(block.around, block);
                case "depends" -> current.needs.add(rest.stream().skip(1).toList());
                case "default", "def_bool" -> current.defaults.add(rest);
                case "select" -> current.selects.addAll(rest.size() == 1 ? rest : List.of());
                default -> {}
            }
        }
    }

    private void settle(Option option) {
        if (!isAvailable(option)) {
            return;
        }
        Optional<String> usual = option.defaults.stream()
                .filter(words -> !words.isEmpty() && (words.size() < 3 || holds(words.subList(2, words.size()))))
                .map(words -> words.get(0))
                .findFirst();
        if (!option.isChoice) {
            usual.ifPresent(word -> set(option, valueOf(word)));
        } else if (option.members.stream().noneMatch(member -> ON.equals(given.get(member.name)))) {
            String chosen = usual.orElse(option.members.isEmpty() ? "" : option.members.get(0).name);
            option.members.forEach(member -> set(member, member.name.equals(chosen) ? ON : OFF));
        }
    }

    private void set(Option option, String value) {
        values.put(option.name, given.getOrDefault(option.name, value));
        if (ON.equals(values.get(option.name))) {
            option.selects.forEach(name -> values.put(name, ON));
        }
    }

    private boolean isAvailable(@Nullable Option option) {
        return option == null || (option.needs.stream().allMatch(this::holds) && isAvailable(option.around));
    }

    private String valueOf(String word) {
        return values.getOrDefault(word, word.matches("[A-Z_][A-Z0-9_]*") ? OFF : word);
    }

    /** Splits at the weakest operator that stands outside all brackets. */
    private boolean holds(List<String> words) {
        for (String operator : List.of("||", "&&", "=", "!=")) {
            int depth = 0;
            for (int at = 0; at < words.size(); at++) {
                depth += words.get(at).equals("(") ? 1 : 0;
                depth -= words.get(at).equals(")") ? 1 : 0;
                if (depth == 0 && words.get(at).equals(operator)) {
                    return holds(words.subList(0, at), operator, words.subList(at + 1, words.size()));
                }
            }
        }
        if (words.size() < 2) {
            return words.isEmpty() || valueOf(words.get(0)).equals(ON);
        }
        return words.get(0).equals("!")
                ? !holds(words.subList(1, words.size()))
                : holds(words.subList(1, words.size() - 1));
    }

    private boolean holds(List<String> left, String operator, List<String> right) {
        return switch (operator) {
            case "||" -> holds(left) || holds(right);
            case "&&" -> holds(left) && holds(right);
            default -> valueOf(String.join("", left)).equals(valueOf(String.join("", right))) == operator.equals("=");
        };
    }
}
