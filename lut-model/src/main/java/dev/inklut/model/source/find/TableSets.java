package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the five arrays of a set by their names. */
final class TableSets {

    private static final List<String> ROLE_NAMES = List.of("vcom", "ww", "bw", "wb", "bb");
    private static final List<Set<String>> ROLE_WORDS = List.of(
            Set.of("vcom", "vcomdc", "c", "lutc", "lutvcom", "20"),
            Set.of("ww", "lutww", "21"),
            Set.of("bw", "kw", "lutbw", "lutkw", "22"),
            Set.of("wb", "wk", "lutwb", "lutwk", "23"),
            Set.of("bb", "kk", "lutbb", "lutkk", "24"));
    private static final Pattern FILLER =
            Pattern.compile("(?i)(?<=vcom|ww|bw|kw|wb|wk|bb|kk)(0(?![0-9])|_?dc(?![a-z]))");
    private static final Pattern REGISTER = Pattern.compile("(?i)(?<![a-z0-9])(r|0x)(?=2[0-4])");

    /** Every role's words match this, which is far quicker to try than they are. */
    private static final Pattern HINT = Pattern.compile("(?i)c|[wbk]{2}|(?<![0-9])2[0-4](?![0-9])");

    private TableSets() {}

    /** Five arrays in the order of commands 20 to 24. */
    record Gathered(String name, List<NamedArray> members) {}

    /** Arrays whose names make part of a set. */
    record Partial(NamedArray first, List<String> missing) {}

    /** One way to read a name: as this role in the set of that name. */
    private record Reading(int role, String setName) {}

    static boolean mayBelong(String name) {
        return HINT.matcher(name).find() && !readings(name).isEmpty();
    }

    /** What most of some arrays' names have in common, apart from their roles; empty if that tells nothing. */
    static Optional<String> commonName(List<String> names) {
        return names.stream()
                .flatMap(name -> readings(name).stream().map(Reading::setName).distinct())
                .collect(Collectors.groupingBy(name -> name, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    static void gather(List<NamedArray> arrays, Consumer<Gathered> sets, Consumer<Partial> partials) {
        Map<String, List<List<NamedArray>>> byKey = new LinkedHashMap<>();
        Map<String, String> names = new HashMap<>();
        for (NamedArray array : arrays) {
            for (Reading reading : readingsOf(array)) {
                String key = String.join(" ", Names.words(reading.setName()));
                names.putIfAbsent(key, reading.setName());
                byKey.computeIfAbsent(
                                key,
                                unused -> Stream.<List<NamedArray>>generate(ArrayList::new)
                                        .limit(ROLE_NAMES.size())
                                        .toList())
                        .get(reading.role())
                        .add(array);
            }
        }
        Set<NamedArray> used = new HashSet<>();
        byKey.forEach((key, roles) -> {
            if (roles.stream().noneMatch(role -> role.isEmpty() || used.containsAll(role))) {
                int twins = roles.stream().mapToInt(List::size).max().orElseThrow();
                for (int twin = 0; twin < twins; twin++) {
                    int index = twin;
                    List<NamedArray> members = roles.stream()
                            .map(role -> role.get(Math.min(index, role.size() - 1)))
                            .toList();
                    sets.accept(new Gathered(requireNonNull(names.get(key)), members));
                    used.addAll(members);
                }
            }
        });
        for (List<List<NamedArray>> roles : byKey.values()) {
            List<NamedArray> present = roles.stream()
                    .flatMap(List::stream)
                    .filter(array -> !used.contains(array))
                    .toList();
            List<String> missing = IntStream.range(0, roles.size())
                    .filter(role -> roles.get(role).isEmpty())
                    .mapToObj(ROLE_NAMES::get)
                    .toList();
            if (!present.isEmpty() && !missing.isEmpty() && missing.size() <= 2) {
                partials.accept(new Partial(present.get(0), missing));
                used.addAll(present);
            }
        }
    }

    /** One array may be two members of a set, under two names. */
    private static Set<Reading> readingsOf(NamedArray array) {
        Set<Reading> readings = readings(array.name);
        array.definition.aliases.forEach(alias -> readings.addAll(readings(alias)));
        return readings;
    }

    /** A word that tells a role may mean something else, as in lut_bw_ww or lut_ww_20, so every reading is tried. */
    private static Set<Reading> readings(String written) {
        String name = REGISTER.matcher(FILLER.matcher(written).replaceAll("")).replaceAll("");
        List<MatchResult> words = Names.wordSpans(name);
        Set<Reading> readings = new LinkedHashSet<>();
        for (int role = 0; role < ROLE_WORDS.size(); role++) {
            Set<String> roleWords = ROLE_WORDS.get(role);
            List<MatchResult> telling = words.stream()
                    .filter(word -> roleWords.contains(word.group().toLowerCase(Locale.ROOT)))
                    .toList();
            if (!telling.isEmpty()) {
                readings.add(new Reading(role, without(name, telling)));
                for (MatchResult word : telling) {
                    readings.add(new Reading(role, without(name, List.of(word))));
                }
            }
        }
        return readings;
    }

    private static String without(String name, List<MatchResult> words) {
        StringBuilder rest = new StringBuilder(name);
        for (int index = words.size() - 1; index >= 0; index--) {
            MatchResult word = words.get(index);
            boolean onlyLut = word.group().toLowerCase(Locale.ROOT).startsWith("lut")
                    && !name.substring(0, word.start()).toLowerCase(Locale.ROOT).contains("lut");
            rest.delete(word.start() + (onlyLut ? 3 : 0), word.end());
        }
        String tidy = rest.toString().replaceAll("_{2,}", "_").replaceAll("^_|_$", "");
        return tidy.isEmpty() ? "lut" : tidy;
    }
}
