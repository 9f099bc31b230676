package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.TypeName.ArrayType;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words of a declaration up to its name, and the type that they make. Unknown macros may stand among them. */
final class DeclarationHead {
    private static final Set<String> MODIFIERS = Set.of(
            ("const constexpr constinit consteval static extern inline volatile register mutable virtual explicit friend"
                            + " typename thread_local public private protected internal final abstract readonly sealed override partial unsafe async late factory"
                            + " required covariant synchronized transient params ref")
                    .split(" "));

    private static final Set<String> NOT_TYPES =
            Set.of("await new delete throw yield return else is as in of instanceof sizeof".split(" "));

    private static final Set<String> SIZES = Set.of("unsigned signed char short int long float double".split(" "));

    private static final Pattern ATTRIBUTE =
            Pattern.compile("PROGMEM|FLASHMEM|\\w+_ATTR(IBUTE)?|__\\w+|alignas|_Alignas");

    private static final Pattern PLAIN_TYPE = Pattern.compile(
            "\\w+_t|[usi](8|16|32|64)|U?(BYTE|WORD)|s?byte|u?(char|short|int|long)|bool|float|double|(un)?signed.*|void");

    final Set<String> words = new HashSet<>();
    final List<NamedType> pieces = new ArrayList<>();
    final List<String> marks = new ArrayList<>();

    private final String separator;

    DeclarationHead(TreeParser in, String separator, @Nullable NamedType given) {
        this.separator = separator;
        if (given != null) {
            pieces.add(given);
        }
        for (modifiers(in, words); ; modifiers(in, words)) {
            if (in.at("struct", "enum", "union", "class") && in.peek(1).isName()) {
                in.next();
            } else if (in.peek().isName() && !NOT_TYPES.contains(in.peek().text()) && !in.halfClosed) {
                pieces.add(in.namedType(separator));
            } else if (in.halfClosed || pieces.isEmpty() || !mark(in)) {
                return;
            }
        }
    }

    private boolean mark(TreeParser in) {
        if (in.at("*", "&", "&&", "...") || (in.at("?") && !in.peek().spaced() && separator.equals("."))) {
            marks.add(in.next().text());
        } else if (in.at("[")
                && pieces.size() == 1
                && separator.equals(".")
                && (in.peek(1).is("]") || in.peek(1).is(","))) {
            marks.addAll(Collections.nCopies(in.after(0) - 1, "[]"));
            in.pass();
        } else {
            return false;
        }
        return true;
    }

    /** Takes the declared name off the end. */
    NamedType name() {
        while (pieces.size() > 2
                && ATTRIBUTE.matcher(pieces.get(pieces.size() - 1).name()).matches()) {
            pieces.remove(pieces.size() - 1);
        }
        return pieces.isEmpty() ? NamedType.UNNAMED : pieces.remove(pieces.size() - 1);
    }

    /** Of several words, the type is the one that is known as one, or else the first that is not in capitals. */
    Tree base(TreeParser in, Token first) {
        String sizes =
                pieces.stream().map(NamedType::name).filter(SIZES::contains).collect(Collectors.joining(" "));
        if (!sizes.isEmpty()) {
            return NamedType.builtIn(sizes, in.from(first));
        }
        for (Tree piece : pieces) {
            if (pieces.size() == 1
                    || isKnownType(in, piece)
                    || !piece.name().equals(piece.name().toUpperCase(Locale.ROOT))) {
                return piece;
            }
        }
        return pieces.isEmpty() ? Tree.NONE : pieces.get(0);
    }

    Tree type(TreeParser in, Token first) {
        return marked(in, first, base(in, first), marks);
    }
    /** Passes over modifiers and attributes, and notes the modifiers. */
    static void modifiers(TreeParser in, Set<String> words) {
        while (true) {
            if (MODIFIERS.contains(in.peek().text())
                    && (in.peek(1).isName()
                            || in.peek(1).spaced()
                            || "*&>)".contains(in.peek(1).text()))
                    && !in.peek(1).is("=")) {
                words.add(in.next().text());
            } else if (in.skip("@")
                    || (in.peek().isName()
                            && (in.peek(1).isName() || in.peek(1).is("("))
                            && ATTRIBUTE.matcher(in.peek().text()).matches()
                            && isAttribute(in))) {
                in.next();
                if (in.at("(")) {
                    in.pass();
                }
            } else if (in.at("[")
                    && (in.peek(1).is("[") || !in.inFunction)
                    && in.peek(in.after(0)).isName()
                    && !in.peek(1).is("]")
                    && words.isEmpty()
                    && !in.peek(-1).isName()) {
                in.pass();
            } else {
                return;
            }
        }
    }

    private static boolean isAttribute(TreeParser in) {
        return in.peek(1).isName()
                || in.at("__attribute__")
                || in.peek(in.after(1)).isName();
    }

    static Tree marked(TreeParser in, Token first, Tree base, List<String> marks) {
        Tree type = base;
        for (String mark : marks) {
            if (mark.equals("[]")) {
                type = new ArrayType(type, Tree.NONE, false, in.from(first));
            } else if (mark.startsWith("*") || mark.startsWith("&")) {
                type = new PointerType(type, mark.startsWith("&"), false, in.from(first));
            }
        }
        return type;
    }

    static boolean isKnownType(TreeParser in, Tree type) {
        return !(type instanceof NamedType)
                || in.types.contains(type.name())
                || PLAIN_TYPE.matcher(type.name()).matches();
    }
}
