package dev.inklut.model.source.syntax;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What is said of a variable, a parameter or a function beyond its name and its type. */
public enum Modifier {
    /** Neither it nor what it holds can change. */
    CONST("const", "constexpr"),
    /** It cannot be given another value, though what it holds may change. */
    FINAL("final", "readonly"),
    STATIC("static"),
    EXTERN("extern"),
    VOLATILE("volatile"),
    VIRTUAL("virtual", "override", "abstract"),
    /** A parameter that stands for the variable that it is given. */
    BY_REFERENCE("ref"),
    /** A parameter of a constructor that goes into the field of its name. */
    FILLS_FIELD,
    GETTER,
    SETTER,
    /** A method that gets the class in place of the object. */
    CLASS_METHOD,
    /** A lambda that sees copies of the variables around it. */
    COPIES_CAPTURES,
    /** Another name for something that is defined elsewhere. */
    IMPORTED,
    /** A name with a type hint, which makes it a field of a data class. */
    ANNOTATED;

    private static final Map<String, Modifier> BY_KEYWORD = new HashMap<>();

    static {
        for (Modifier each : values()) {
            each.keywords.forEach(keyword -> BY_KEYWORD.put(keyword, each));
        }
    }

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> keywords;

    Modifier(String... keywords) {
        this.keywords = List.of(keywords);
    }

    /** Those that some keywords spell. The other keywords change nothing that is followed. */
    static Set<Modifier> spelledBy(Collection<String> keywords) {
        Set<Modifier> found = EnumSet.noneOf(Modifier.class);
        keywords.stream().map(BY_KEYWORD::get).filter(Objects::nonNull).forEach(found::add);
        return found;
    }

    static Set<Modifier> union(Set<Modifier> some, Set<Modifier> more) {
        Set<Modifier> both = EnumSet.noneOf(Modifier.class);
        both.addAll(some);
        both.addAll(more);
        return both;
    }

    /** This one alone, or none. */
    Set<Modifier> onlyIf(boolean holds) {
        return holds ? Set.of(this) : Set.of();
    }
}
