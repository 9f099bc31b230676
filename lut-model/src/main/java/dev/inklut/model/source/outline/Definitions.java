package dev.inklut.model.source.outline;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The constants, macros and conditionals of a file, as places in its text; nothing is evaluated until it is needed. */
final class Definitions {
    /** The deepest that constants, brackets and conditionals may nest. */
    static final int MAX_DEPTH = 200;

    /** Bounds memory. The largest vendor headers define about a third as many. */
    private static final int MAX_COUNT = 500_000;

    private final Map<String, Definition> latest = new HashMap<>();
    private final NavigableMap<Integer, Branch> branchFrom = new TreeMap<>(Map.of(0, Branch.TOP));
    private int count;

    final SourceText text;

    /** The names in the file's {@code #include "..."} lines. */
    final List<Span> includes = new ArrayList<>();

    Definitions(SourceText text) {
        this.text = text;
    }

    enum Form {
        /** A constant with a value of its own. */
        VALUE,
        /** Text that replaces the name. */
        MACRO,
        /** Text that replaces the name and its arguments; the body starts with the parameter list. */
        FUNCTION,
        /** An enumerator one above the one that the body names, or 0 when the body is empty. */
        SUCCESSOR,
        /** The end of a macro. */
        UNDEFINED
    }

    /** One definition of a name. Its identity matters, so it is no record. */
    static final class Definition {
        final Definitions file;
        final String name;
        final Form form;
        final Span body;
        final Branch branch;
        final @Nullable Definition earlier;

        private Definition(
                Definitions file, String name, Form form, Span body, Branch branch, @Nullable Definition earlier) {
            this.file = file;
            this.name = name;
            this.form = form;
            this.body = body;
            this.branch = branch;
            this.earlier = earlier;
        }
    }

    void define(String name, Form form, Span body, Branch branch) {
        if (++count <= MAX_COUNT) {
            latest.put(name, new Definition(this, name, form, body, branch, latest.get(name)));
        }
    }

    /** The last definition of a name in the file; the others hang from it. */
    @Nullable
    Definition latest(String name) {
        if (count > MAX_COUNT) {
            throw new Unreadable(
                    "the file defines more than " + MAX_COUNT + " constants, too many to look " + name + " up among",
                    true);
        }
        return latest.get(name);
    }

    void enter(int offset, Branch branch) {
        if (branchFrom.size() > MAX_COUNT) {
            throw new InputException("has more than " + MAX_COUNT + " preprocessor conditionals, too many to follow");
        }
        branchFrom.put(offset, branch);
    }

    Branch branchAt(int offset) {
        return requireNonNull(branchFrom.floorEntry(offset)).getValue();
    }
}
