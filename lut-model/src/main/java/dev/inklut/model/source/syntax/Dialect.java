package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** All that sets one language apart: how its text is parsed into the shared tree, and the rules by which that tree runs. */
public abstract class Dialect {
    /** The binary operators of C, from the loosest to the tightest. */
    static final String C_OPERATORS = "?? , || , && , | , ^ , & , == != === !== , < > <= >= , << >> >>> , + - , * / %";

    final List<String> extensions;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private final Map<String, Integer> precedence = new HashMap<>();
    private final String telltale;

    /** A rule that some languages have. */
    public enum Trait {
        PREPROCESSED,
        /** Blocks are indented, comments start with #, and an assignment makes a variable of the function. */
        INDENTED,
        ENDS_AT_LINE_END,
        SINGLE_QUOTED_STRINGS,
        REGEX_LITERALS,
        NESTED_COMMENTS,
        /** An apostrophe may start a name, and strings may span lines. */
        LIFETIMES,
        /** A leading zero makes a number octal. */
        OCTAL_ZERO,
        /** A name at the top of a file means something only after its definition. */
        DEFINES_IN_ORDER,
        /** A method sees the members of its object by their bare names. */
        IMPLICIT_THIS,
        /** A method's first parameter is its object. */
        EXPLICIT_SELF,
        /** A method that is not marked as virtual is chosen by the declared type. */
        STATIC_DISPATCH,
        /** Structs are values, which an assignment copies. */
        COPIES_STRUCTS,
        /** So are arrays, and a slice is a view of one. */
        COPIES_ARRAYS,
        /** Arithmetic is in at least 32 bits, whatever the types of the operands. */
        PROMOTES,
        /** Dividing integers gives a fraction. */
        TRUE_DIVISION,
        /** A remainder has the sign of the divisor. */
        FLOORED_REMAINDER,
        /** Numbers are doubles, which bit operators cut to 32 bits. */
        DOUBLES,
        SIGNED_BYTES
    }

    /**
     * @param operators the binary operators from the loosest to the tightest, with commas between the levels
     * @param telltale a pattern that gives away a snippet of this language
     */
    Dialect(String extensions, String operators, String telltale, Trait... traits) {
        this.extensions = List.of(extensions.split(" "));
        this.telltale = telltale;
        this.traits.addAll(Arrays.asList(traits));
        int level = 1;
        for (String operator : operators.split(" ", -1)) {
            if (operator.equals(",")) {
                level++;
            } else {
                precedence.put(operator, level);
            }
        }
    }

    public final boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** How tightly an operator binds; 0 for a token that is none. */
    final int precedence(String operator) {
        return precedence.getOrDefault(operator, 0);
    }

    final boolean recognises(String snippet) {
        return Pattern.compile(telltale).matcher(snippet).find();
    }

    abstract Tree statement(TreeParser in);

    /** A declaration or an expression without its end, as in the header of a loop. */
    Tree simple(TreeParser in) {
        return in.commas();
    }

    Tree type(TreeParser in) {
        return in.namedType(".");
    }

    /** An operand in a form of the language's own; else {@link Tree#NONE}. */
    Tree operand(TreeParser in) {
        return Tree.NONE;
    }

    /** An operand with one suffix of the language's own; else the operand itself. */
    Tree suffix(TreeParser in, Token first, Tree operand) {
        return operand;
    }

    /** A binary operator and its right operand. */
    Tree infix(TreeParser in, Token first, Tree left) {
        String operator = in.next().text();
        int tighter = precedence(operator) + (operator.equals("**") ? 0 : 1);
        return in.tree(Kind.BINARY, operator, first, left, in.nested(in.inHeader, () -> in.binary(tighter)));
    }

    /** A conditional expression, if one goes on from an operand. */
    Tree conditional(TreeParser in, Token first, Tree left) {
        if (!in.skip("?")) {
            return left;
        }
        Tree yes = in.nested(false, in::expression);
        in.expect(":");
        return in.tree(Kind.IF, "", first, left, yes, in.nested(false, in::expression));
    }

    /** An item of a list, or an argument. */
    Tree item(TreeParser in) {
        return in.plainItem();
    }
}
