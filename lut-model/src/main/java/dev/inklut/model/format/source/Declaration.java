package dev.inklut.model.format.source;

import java.util.List;

/** A name with an initializer, and enough of a tally of its tokens to tell whether it is worth evaluating. */
final class Declaration {
    /** More tokens than any table or init list has; fonts and images are passed over by this. */
    static final int MAX_TOKENS = 20_000;

    final String name;
    final int nameStart;
    final int bodyStart;
    final Branch branch;
    int bodyEnd;
    List<Span> dimensions = List.of();
    String condition;
    String marker = "";
    boolean constant;
    /** Whether the elements are Java's bytes, where 0x80 and above need a cast. */
    boolean signedBytes;
    /** The depth of brackets at which the initializer ends. */
    int depth;

    boolean holdsOthers;
    int tokens;
    int numbers;
    /** Whether there is nothing but numbers, commas and brackets, so that {@link #numbers} is the length. */
    boolean plain = true;

    boolean sequence;
    /** Whether it has a brace or starts with a string, which sets an array apart from a call in C and Java. */
    boolean initializer;

    boolean mayLoadTable;
    private int previous;
    private int beforePrevious;

    Declaration(String name, int nameStart, int bodyStart, Branch branch) {
        this.name = name;
        this.nameStart = nameStart;
        this.bodyStart = bodyStart;
        this.bodyEnd = bodyStart;
        this.branch = branch;
        this.condition = branch.describe();
    }

    void take(Lexer lexer, byte[] units) {
        tokens++;
        bodyEnd = lexer.end;
        switch (lexer.kind) {
            case Lexer.NUMBER -> {
                if (++numbers < MAX_TOKENS && !mayLoadTable) {
                    int value = Numbers.roughValue(units, lexer.start, lexer.end);
                    mayLoadTable = InitLists.mayLoad(beforePrevious, previous, value);
                    beforePrevious = previous;
                    previous = value;
                }
            }
            case ',', '[' -> sequence = true;
            case '{' -> {
                sequence = true;
                initializer = true;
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

    Span body() {
        return new Span(bodyStart, bodyEnd);
    }
}
