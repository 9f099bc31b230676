package dev.inklut.model.source.outline;

import dev.inklut.model.text.SourceText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file of source: its declarations, what they come to, and its routines. Nothing of the user's is ever run. */
public final class Unit {
    /** Bounds memory. Beyond it, a driver's small arrays and fields are not followed. */
    private static final int MAX_KEPT = 50_000;

    private static final Comparator<Declaration> IN_ORDER =
            Comparator.comparingInt(declaration -> declaration.nameStart);

    public final SourceText text;
    public final Language language;

    private final Definitions definitions;
    private final Headers headers;
    private final List<Declaration> declarations = new ArrayList<>();
    private final Map<String, List<Declaration>> byName = new HashMap<>();
    private final Map<Declaration, Object> arrays = new HashMap<>();
    private final List<Bodies.Body> bodies;
    private @Nullable Program program;
    private final BitSet mentioned;
    private long steps;

    /**
     * Outlines a file.
     *
     * @param file where it is, for its headers; null if it is nowhere
     * @param each hears of every declaration
     */
    public Unit(
            SourceText text,
            Language language,
            @Nullable Path file,
            Declaration.Telltale telltale,
            Consumer<Declaration> each) {
        this.text = text;
        this.language = language;
        this.definitions = new Definitions(text);
        this.headers = new Headers(file, definitions);
        Outline outline = new Outline(text, language, definitions, telltale, declaration -> {
            each.accept(declaration);
            if (declarations.size() < MAX_KEPT && !declaration.isHuge()) {
                declarations.add(declaration);
            }
        });
        outline.read();
        this.bodies = outline.bodies.found;
        this.mentioned = outline.mentioned;
        declarations.sort(IN_ORDER);
        declarations.forEach(declaration -> byName.computeIfAbsent(declaration.name, unused -> new ArrayList<>())
                .add(declaration));
    }

    /** In the order of the file, without the huge ones. */
    public List<Declaration> declarations() {
        return declarations;
    }

    /** A declaration's bytes; throws {@link Unreadable} if it is no array. */
    public ByteArray array(Declaration declaration) {
        Object known = arrays.computeIfAbsent(declaration, unused -> {
            Scope scope = scope(declaration.branch);
            try {
                return new ByteArray(declaration, scope);
            } catch (Unreadable e) {
                return e;
            } finally {
                steps += scope.steps();
            }
        });
        if (known instanceof Unreadable failed) {
            throw failed;
        }
        return (ByteArray) known;
    }

    /** Lets go of a declaration's bytes. */
    public void forget(Declaration declaration) {
        arrays.remove(declaration);
    }

    /** Whether each of some bytes stands in it as an argument or a constant. */
    public boolean mentions(List<Integer> bytes) {
        return bytes.stream().allMatch(mentioned::get);
    }

    /** Whether a word of lower-case letters, in any case, starts or ends a word of it: "lut" does in setlut, but not in solution. */
    public boolean mentions(String word) {
        byte[] units = text.units();
        char first = word.charAt(0);
        for (int at = 0; at + word.length() <= units.length; at++) {
            if ((units[at] | 0x20) == first
                    && (units[at + 1] | 0x20) == word.charAt(1)
                    && text.slice(at, at + word.length()).equalsIgnoreCase(word)
                    && (isEdge(at) || isEdge(at + word.length()))) {
                return true;
            }
        }
        return false;
    }

    private boolean isEdge(int at) {
        byte[] units = text.units();
        return at == 0
                || at == units.length
                || !Character.isLetter(units[at - 1])
                || !Character.isLetter(units[at])
                || (Character.isLowerCase(units[at - 1]) && Character.isUpperCase(units[at]));
    }

    /** The work that its arrays have taken so far. */
    public long steps() {
        return steps;
    }

    public Program program() {
        if (program == null) {
            program = new Program(this, bodies);
        }
        return program;
    }

    /** What went wrong in following its includes; empty if nothing did, or none was needed. */
    public String includeTroubles() {
        return headers.troubles();
    }

    /** The text of the header with this stem that it includes, if there is one. */
    public Optional<SourceText> header(String stem) {
        return headers.named(stem);
    }

    public String slice(Span span) {
        return text.slice(span.start(), span.end());
    }

    List<Declaration> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    /** The first declaration of a name in a span. A file may have thousands of one name. */
    @Nullable
    Declaration namedWithin(String name, Span span) {
        List<Declaration> all = named(name);
        int found = Collections.binarySearch(all, new Declaration(name, span.start(), 0, Branch.TOP), IN_ORDER);
        int index = found >= 0 ? found : -found - 1;
        return index < all.size() && span.contains(all.get(index).nameStart) ? all.get(index) : null;
    }

    Scope scope(Branch context) {
        return new Scope(language, definitions, headers, context);
    }
}
