package dev.inklut.model.source.outline;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What names mean at one place in a file. Under a conditional that the place itself lies in, its own arm holds; any
 * other goes the way it would with nothing defined outside the file.
 */
final class Scope {
    /** Work allowed for one array. It stops macros that double in size at each level. */
    private static final int STEPS = 400_000;
    /** Keeps constants within brackets within constants off the end of the stack. */
    private static final int MAX_NESTING = 3 * Definitions.MAX_DEPTH;

    final SourceText text;
    final Language language;

    private final Definitions definitions;
    private final Branch context;
    private final Headers headers;

    /** The scope of the file itself, which counts the work for those of its headers too. */
    private final Scope root;

    private final Map<Definitions, Scope> ofHeaders = new HashMap<>();
    private final Set<String> sought = new HashSet<>();
    private final Map<Definitions.Definition, Value> values = new HashMap<>();
    private final Map<Branch, Boolean> taken = new HashMap<>();
    private final Set<Definitions.Definition> evaluating = new HashSet<>();
    private int steps;
    private int nesting;
    private boolean guessed;

    Scope(Language language, Definitions definitions, Headers headers, Branch context) {
        this(language, definitions, headers, context, null);
    }

    private Scope(
            Language language, Definitions definitions, Headers headers, Branch context, @Nullable Scope includer) {
        this.text = definitions.text;
        this.language = language;
        this.definitions = definitions;
        this.headers = headers;
        this.context = context;
        this.root = includer == null ? this : includer;
    }

    /** The scope of the file that holds a definition. */
    Scope of(Definitions.Definition definition) {
        return in(definition.file);
    }

    private Scope in(Definitions file) {
        return file == root.definitions
                ? root
                : root.ofHeaders.computeIfAbsent(
                        file, header -> new Scope(language, header, headers, Branch.TOP, root));
    }

    /** What to say of a name that has no definition. */
    Unreadable undefined(String name) {
        return new Unreadable(name + " is not a constant that this file defines" + headers.excuse());
    }

    /** The work done so far. */
    int steps() {
        return steps;
    }

    /** Whether a conditional that the place does not lie in had a say in a value. */
    boolean guessed() {
        return guessed;
    }

    void step() {
        if (++root.steps > STEPS) {
            throw new Unreadable("its constants expand to far more than any table holds", true);
        }
    }

    <T> T nested(Supplier<T> work) {
        if (root.nesting >= MAX_NESTING) {
            throw Unreadable.tooDeep("brackets and constants");
        }
        root.nesting++;
        try {
            return work.get();
        } finally {
            root.nesting--;
        }
    }

    Value evaluate(Span span) {
        if (language == Language.DEVICETREE) {
            return Properties.read(this, span);
        }
        return new Expressions(this, new Macros(this).expand(tokens(span)), span.start(), false).whole();
    }

    /** The tokens that the preprocessor would let through. */
    List<Token> tokens(Span span) {
        return tokens(span, true);
    }

    List<Token> tokens(Span span, boolean refusesIncludes) {
        List<Token> tokens = new ArrayList<>();
        Lexer lexer = new Lexer(text, language, span.start(), span.end(), true);
        boolean active = true;
        while (lexer.next() != Lexer.END) {
            step();
            if (lexer.kind == Lexer.DIRECTIVE) {
                Branch branch = definitions.branchAt(lexer.end);
                active = holds(branch);
                if (active && refusesIncludes && lexer.word().matches("(?s)#\\s*include.*")) {
                    throw new Unreadable(
                            "its bytes come from " + lexer.word().strip() + "; open that file as a table of its own");
                }
                guessed |= !active && !branch.dead;
            } else if (active && lexer.kind != Lexer.NEWLINE) {
                tokens.add(Token.of(lexer));
            }
        }
        return tokens;
    }

    /** The definition in force at an offset; failing that, where the language allows it, the first one after. */
    Definitions.@Nullable Definition find(String name, int offset) {
        Definitions.Definition own = findHere(name, offset);
        if (own != null || !language.isPreprocessed() || definitions.latest(name) != null || !root.sought.add(name)) {
            return own;
        }
        try {
            Definitions.Definition found = root == this ? null : root.findHere(name, Integer.MAX_VALUE);
            for (Definitions header : headers.all()) {
                if (found == null && header.latest(name) != null) {
                    found = in(header).findHere(name, Integer.MAX_VALUE);
                    root.guessed |= in(header).guessed;
                }
            }
            return found;
        } finally {
            root.sought.remove(name);
        }
    }

    private Definitions.@Nullable Definition findHere(String name, int offset) {
        Definitions.Definition later = null;
        for (Definitions.Definition each = definitions.latest(name); each != null; each = each.earlier) {
            step();
            boolean before = each.body.end() <= offset;
            if (!before && each.form != Definitions.Form.VALUE) {
                continue;
            }
            if (!holds(each.branch)) {
                guessed |= context.armOf(each.branch) == null;
            } else if (before) {
                guessed |= each.earlier != null && each.branch.depth > 0 && context.armOf(each.branch) == null;
                return each.form == Definitions.Form.UNDEFINED ? null : each;
            } else {
                later = each;
            }
        }
        return later;
    }

    Value valueOf(Definitions.Definition constant) {
        if (constant.file != definitions) {
            return of(constant).valueOf(constant);
        }
        Value known = values.get(constant);
        if (known != null) {
            return known;
        }
        if (evaluating.size() >= Definitions.MAX_DEPTH) {
            throw Unreadable.tooDeep("constants");
        }
        if (!evaluating.add(constant)) {
            throw Unreadable.circular(constant.name);
        }
        try {
            Value value = constant.form == Definitions.Form.SUCCESSOR ? successor(constant) : evaluate(constant.body);
            values.put(constant, value);
            return value;
        } finally {
            evaluating.remove(constant);
        }
    }

    private Value successor(Definitions.Definition enumerator) {
        Span before = enumerator.body;
        if (before.start() == before.end()) {
            return new Value.Scalar(0, Value.Style.COMPUTED, before);
        }
        // The one before may have been given its value after its name.
        Definitions.Definition previous = definitions.latest(text.slice(before.start(), before.end()));
        return new Value.Scalar(
                Arithmetic.scalar(valueOf(requireNonNull(previous))).number() + 1, Value.Style.COMPUTED, before);
    }

    private boolean holds(Branch branch) {
        for (Branch each = branch; each != null && each.depth > 0; each = each.parent) {
            step();
            Branch own = context.armOf(each);
            if (each.dead || (own == null ? !isTaken(each) : own.arm != each.arm)) {
                return false;
            }
        }
        return true;
    }

    private boolean isTaken(Branch arm) {
        for (Branch earlier = arm.previous; earlier != null; earlier = earlier.previous) {
            step();
            if (isMet(earlier)) {
                return false;
            }
        }
        return isMet(arm);
    }

    private boolean isMet(Branch arm) {
        Boolean known = taken.get(arm);
        if (known == null) {
            known = nested(() -> test(arm));
            taken.put(arm, known);
        }
        return known;
    }

    private boolean test(Branch arm) {
        Span condition = arm.condition;
        if (arm.keyword.equals("else")) {
            return true;
        }
        if (arm.keyword.endsWith("def")) {
            return isMacro(text.slice(condition.start(), condition.end()), condition.start())
                    != arm.keyword.endsWith("ndef");
        }
        Value value =
                new Expressions(this, new Macros(this).expand(tokens(condition)), condition.start(), true).whole();
        return Arithmetic.scalar(value).number() != 0;
    }

    boolean isMacro(String name, int offset) {
        Definitions.Definition found = find(name, offset);
        return found != null && (found.form == Definitions.Form.MACRO || found.form == Definitions.Form.FUNCTION);
    }
}
