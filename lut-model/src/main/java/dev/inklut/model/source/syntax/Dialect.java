package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Statement.If;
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

    /** A rule of some languages' syntax. */
    public enum Trait {
        /** Directives start with #, and a backslash carries a line on. */
        PREPROCESSED,
        /** Blocks are indented, and a line end within brackets counts for nothing. */
        INDENTED,
        HASH_COMMENTS,
        ENDS_AT_LINE_END,
        SINGLE_QUOTED_STRINGS,
        REGEX_LITERALS,
        NESTED_COMMENTS,
        /** An apostrophe may start a name. */
        LIFETIMES,
        /** An apostrophe may stand between digits. */
        DIGIT_APOSTROPHES,
        /** As in {@code R"(text)"}. */
        BRACKETED_RAW_STRINGS,
        /** As in {@code r#"text"#}. */
        HASHED_RAW_STRINGS,
        BACKTICK_STRINGS,
        TRIPLE_QUOTED_STRINGS,
        /** Any string may span lines, and a backslash at the end of one drops the indentation of the next. */
        MULTILINE_STRINGS,
        /** A backslash and digits are an octal number. */
        OCTAL_ESCAPES,
        /** A hex escape takes all the hex digits that follow it. */
        GREEDY_HEX_ESCAPES,
        /** A leading zero makes a number octal. */
        OCTAL_ZERO,
        /** A comma within brackets is an operator, and makes no tuple. */
        COMMA_OPERATOR,
        /** Enums are unscoped unless they say otherwise, and templates may be specialised. */
        CPP_CLASSES,
        /** A label before a loop names that loop, for break and continue. */
        LABELLED_LOOPS,
        /** A loop with "in" runs over the keys of what follows. */
        FOR_IN_GIVES_KEYS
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

    public abstract Language language();

    abstract Linking linking();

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
        return new Binary(operator, left, in.nested(in.inHeader, () -> in.binary(tighter)), in.from(first));
    }

    /** A conditional expression, if one goes on from an operand. */
    Tree conditional(TreeParser in, Token first, Tree left) {
        if (!in.skip("?")) {
            return left;
        }
        Tree yes = in.nested(false, in::expression);
        in.expect(":");
        return new If(left, yes, in.nested(false, in::expression), in.from(first));
    }

    /** An item of a list, or an argument. */
    Tree item(TreeParser in) {
        return in.plainItem();
    }
}
