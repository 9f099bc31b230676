package dev.inklut.model.source.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A name with an initializer, and enough of a tally of its tokens to tell whether it is worth evaluating. */
public final class Declaration {
    /** More tokens than any table or init list has; fonts and images are passed over by this. */
    public static final int MAX_TOKENS = 20_000;

    public final String name;
    public final int nameStart;
    public final int bodyStart;
    public final Branch branch;
    public int bodyEnd;

    /** From the end of the statement before, so with any comment above, up to where this one starts. */
    public Span above = new Span(0, 0);

    public @Nullable Block block;
    public List<Span> dimensions = List.of();
    public String condition;
    public String marker = "";
    boolean constant;
    /** Whether the elements are Java's bytes, where 0x80 and above need a cast. */
    public boolean signedBytes;
    /** The depth of brackets at which the initializer ends. */
    int depth;

    /** Whether its value has named members, which are declarations of their own. */
    public boolean holdsOthers;

    /** How many lists it has, its own included. */
    public int braces;

    public int tokens;
    public int numbers;
    public int zeros;
    /** Whether there is nothing but numbers, commas and brackets, so that {@link #numbers} is the length. */
    public boolean plain = true;

    public boolean sequence;
    /** Whether it has a brace or starts with a string, which sets an array apart from a call in C and Java. */
    public boolean initializer;

    public boolean mayLoadTable;
    private int previous;
    private int beforePrevious;

    /** Three numbers in a row that make an array worth a closer look. */
    @FunctionalInterface
    public interface Telltale {
        boolean isIn(int first, int second, int third);
    }

    Declaration(String name, int nameStart, int bodyStart, Branch branch) {
        this.name = name;
        this.nameStart = nameStart;
        this.bodyStart = bodyStart;
        this.bodyEnd = bodyStart;
        this.branch = branch;
        this.condition = branch.describe();
    }

    void take(Lexer lexer, byte[] units, Telltale telltale) {
        tokens++;
        bodyEnd = lexer.end;
        switch (lexer.kind) {
            case Lexer.NUMBER -> {
                if (++numbers < MAX_TOKENS) {
                    int value = Numbers.roughValue(units, lexer.start, lexer.end);
                    zeros += value == 0 ? 1 : 0;
                    mayLoadTable |= telltale.isIn(beforePrevious, previous, value);
                    beforePrevious = previous;
                    previous = value;
                }
            }
            case ',' -> sequence = true;
            case '[', '{' -> {
                braces++;
                sequence = true;
                initializer |= lexer.kind == '{';
            }
            case '}', ']', '(', ')' -> {}
            case Lexer.STRING -> {
                sequence = true;
                initializer |= tokens == 1;
                plain = false;
            }
            default -> plain &= tokens == 1 && lexer.kind == '&';
        }
    }

    /** Whether it is far more than any table or init list. */
    public boolean isHuge() {
        return tokens > MAX_TOKENS || bodyEnd - bodyStart > 50 * MAX_TOKENS;
    }

    public Span body() {
        return new Span(bodyStart, bodyEnd);
    }

    /** Whether it is a constant that is another name, and nothing else. */
    public boolean isAlias() {
        return constant && tokens == 1 && !plain && !sequence;
    }
}
