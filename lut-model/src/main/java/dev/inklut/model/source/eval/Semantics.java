package dev.inklut.model.source.eval;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that differs between languages when their code is followed: their rules, and their built-in functions. Each language has one subclass. */
public abstract class Semantics {

    private final Set<LanguageRule> rules = EnumSet.noneOf(LanguageRule.class);
    private final List<String> namespaces;
    private final Map<String, List<BuiltIn>> builtIns = new HashMap<>();
    private final Set<String> neverBare = new HashSet<>();

    /** @param namespaces the classes and modules of its library that hold built-ins, with spaces between them */
    Semantics(String namespaces, LanguageRule... rules) {
        this.namespaces = List.of(namespaces.split(" "));
        this.rules.addAll(List.of(rules));
    }

    public boolean has(LanguageRule rule) {
        return rules.contains(rule);
    }

    /**
     * Gives some names a meaning. A name may have several, for different arguments.
     *
     * @param names with spaces between them. One with a leading dot is a built-in only after an object or a namespace
     */
    final void define(BuiltIn meaning, String names) {
        for (String each : names.split(" ", -1)) {
            String name = each.replace(".", "");
            builtIns.computeIfAbsent(name, unused -> new ArrayList<>()).add(meaning);
            if (each.startsWith(".")) {
                neverBare.add(name);
            }
        }
    }

    static BuiltIn toReal(BuiltIn.Direction direction) {
        return new BuiltIn.Round(direction, false);
    }

    static BuiltIn toInteger(BuiltIn.Direction direction) {
        return new BuiltIn.Round(direction, true);
    }

    Set<String> builtInNames() {
        return builtIns.keySet();
    }

    /** @param isBare whether nothing stands before the name */
    List<BuiltIn> meaningsOf(String name, boolean isBare) {
        return isBare && neverBare.contains(name) ? List.of() : builtIns.getOrDefault(name, List.of());
    }

    boolean isNamespace(String name) {
        return !name.isEmpty() && namespaces.contains(name);
    }

    /** A result as the language holds it. Where all numbers are doubles, one without a fraction serves as an integer. */
    Numeral held(Numeral result) {
        return has(LanguageRule.DOUBLES) && result.real == (double) result.whole
                ? result.as(NumberType.UNBOUNDED)
                : result;
    }
}
