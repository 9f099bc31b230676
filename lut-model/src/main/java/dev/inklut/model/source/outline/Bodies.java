package dev.inklut.model.source.outline;

import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Notes, during the pass over a file, where statements start, and which brackets are functions, structs and blocks. */
final class Bodies {
    private static final int MAX_KEPT = 20_000;

    /** The functions of a language with braces, and the definitions of structs. */
    final List<Body> found = new ArrayList<>();

    private final SourceText text;
    private final Language language;
    private final int[] headerStarts = new int[Definitions.MAX_DEPTH + 1];
    private final int[] openings = new int[Definitions.MAX_DEPTH + 1];
    private final @Nullable Declaration[] owners = new Declaration[Definitions.MAX_DEPTH + 1];
    private final @Nullable Block[] blocks = new Block[Definitions.MAX_DEPTH + 1];
    private final @Nullable Branch[] branches = new Branch[Definitions.MAX_DEPTH + 1];
    private int previousEnd;
    private int statementStart = -1;
    private boolean hasParameters;
    private int functionDepth = -1;

    /** Braces, and what stands before them. */
    record Body(Span header, Span inside, Branch branch, boolean isFunction) {}

    Bodies(SourceText text, Language language) {
        this.text = text;
        this.language = language;
    }

    /** Takes in every token; {@code free} is whether it lies outside values and round brackets. */
    void see(Lexer lexer, boolean free) {
        int kind = lexer.kind;
        if (!free) {
            statementStart = statementStart < 0 ? lexer.start : statementStart;
        } else if (kind == ';' || kind == '{' || kind == '}' || kind == Lexer.NEWLINE) {
            previousEnd = statementStart < 0 && kind == Lexer.NEWLINE ? previousEnd : lexer.end;
            statementStart = -1;
            hasParameters = false;
        } else {
            statementStart = statementStart < 0 ? lexer.start : statementStart;
            hasParameters |= kind == ')';
        }
    }

    void open(int depth, Lexer lexer, @Nullable Declaration owner, Branch branch) {
        if (depth > Definitions.MAX_DEPTH) {
            return;
        }
        headerStarts[depth] = statementStart < 0 ? lexer.start : statementStart;
        openings[depth] = lexer.start;
        owners[depth] = owner;
        blocks[depth] = null;
        boolean isBody = lexer.kind == '{'
                && owner == null
                && functionDepth < 0
                && language != Language.PYTHON
                && language != Language.DEVICETREE;
        branches[depth] = isBody ? branch : null;
        functionDepth = isBody && hasParameters ? depth : depth <= functionDepth ? -1 : functionDepth;
    }

    void close(int depth, Lexer lexer) {
        Branch branch = depth > 0 && depth <= Definitions.MAX_DEPTH ? branches[depth] : null;
        if (branch != null && found.size() < MAX_KEPT) {
            found.add(new Body(
                    new Span(headerStarts[depth], openings[depth]),
                    new Span(openings[depth] + 1, lexer.start),
                    branch,
                    depth == functionDepth));
        }
        functionDepth = depth <= functionDepth ? -1 : functionDepth;
    }

    /** The block at a depth of brackets; null outside all. */
    @Nullable
    Block block(int depth) {
        int level = Math.min(depth, Definitions.MAX_DEPTH);
        if (level > 0 && blocks[level] == null) {
            blocks[level] = new Block(block(level - 1), new Span(headerStarts[level], openings[level]), owners[level]);
        }
        return blocks[level];
    }

    /** The comments above the present statement. */
    Span above(int nameStart) {
        return new Span(
                Math.max(text.start(), previousEnd),
                Math.max(Math.max(text.start(), previousEnd), statementStart < 0 ? nameStart : statementStart));
    }
}
