package dev.inklut.model.source.syntax;

import dev.inklut.model.text.SourceText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The one pass over a whole file. It notes where constants and arrays are, and evaluates nothing. */
public final class Outline {
    private final SourceText text;
    private final Declaration.Telltale telltale;
    private final Language language;
    private final Definitions definitions;
    private final Consumer<Declaration> arrays;
    private final Lexer lexer;
    private final Head head;
    private final Directives directives;
    private final Deque<Declaration> open = new ArrayDeque<>();
    private final int[] depthAtConditional = new int[Definitions.MAX_DEPTH + 1];
    private final int[] brackets = new int[Definitions.MAX_DEPTH + 1];
    private int depth;
    private int enumDepth = -1;
    private Span lastEnumerator = new Span(0, 0);
    private boolean enumeratorDue;
    private boolean listIsConstant;
    private String attribute = "";

    public Outline(
            SourceText text,
            Language language,
            Definitions definitions,
            Declaration.Telltale telltale,
            Consumer<Declaration> arrays) {
        this.text = text;
        this.telltale = telltale;
        this.language = language;
        this.definitions = definitions;
        this.arrays = arrays;
        this.lexer = new Lexer(text, language, text.start(), text.units().length, true);
        this.head = new Head(text, language);
        this.directives = new Directives(text, definitions, telltale);
    }

    public void read() {
        while (lexer.next() != Lexer.END) {
            if (lexer.kind == Lexer.DIRECTIVE) {
                directive();
            } else if (!directives.branch().dead) {
                token(lexer.kind);
            }
        }
        closeFrom(0);
    }

    private void token(int kind) {
        switch (kind) {
            case '=' -> begin(lexer.end);
            case '(', '[', '{' -> openBracket(kind);
            case ')', ']', '}' -> closeBracket(kind);
            case ',' -> comma();
            case ';', Lexer.NEWLINE -> endOfStatement(kind);
            case ':' -> {
                if (language == Language.PYTHON && bracket() == '{' && head.lastKind() == Lexer.STRING) {
                    begin(lexer.end);
                } else {
                    take();
                }
            }
            default -> {
                if (enumeratorDue && kind == Lexer.NAME) {
                    definitions.define(lexer.word(), Definitions.Form.SUCCESSOR, lastEnumerator, directives.branch());
                    lastEnumerator = new Span(lexer.start, lexer.end);
                    enumeratorDue = false;
                }
                take();
            }
        }
    }

    private void take() {
        head.add(lexer);
        Declaration innermost = open.peek();
        if (innermost != null) {
            innermost.take(lexer, text.units(), telltale);
        }
    }

    private int bracket() {
        return brackets[Math.min(depth, Definitions.MAX_DEPTH)];
    }

    private void openBracket(int kind) {
        boolean isEnum =
                kind == '{' && open.isEmpty() && language == Language.C && head.has("enum") && head.lastKind() != ')';
        if (kind == '{' && open.isEmpty() && head.declaresArray()) {
            begin(lexer.start);
        }
        take();
        depth++;
        brackets[Math.min(depth, Definitions.MAX_DEPTH)] = kind;
        if (kind == '{') {
            head.clear();
        }
        if (isEnum) {
            enumDepth = depth;
            enumeratorDue = true;
            lastEnumerator = new Span(lexer.end, lexer.end);
        }
    }

    private void closeBracket(int kind) {
        closeFrom(depth);
        if (depth == enumDepth) {
            enumDepth = -1;
            enumeratorDue = false;
        }
        depth = Math.max(0, depth - 1);
        take();
        if (kind == '}') {
            head.clear();
        }
    }

    private void comma() {
        Declaration innermost = open.peek();
        boolean bareTuple = language == Language.PYTHON && depth == 0;
        if (innermost != null
                && innermost.depth == depth
                && !bareTuple
                && (innermost.sequence || !head.has("to_array"))) {
            listIsConstant = innermost.constant;
            closeFrom(depth);
            head.clear();
        } else {
            take();
        }
        enumeratorDue = depth == enumDepth;
    }

    private void endOfStatement(int kind) {
        if (kind == Lexer.NEWLINE ? depth == 0 : bracket() != '[') {
            closeFrom(depth);
            head.clear();
            listIsConstant = false;
        } else if (kind == ';') {
            take();
        }
    }

    private void begin(int bodyStart) {
        Declaration declaration = head.declare(bodyStart, directives.branch());
        Declaration outer = open.peek();
        boolean designator = outer != null && language == Language.C && head.lastKind() == ']' && !head.has("const");
        if (declaration == null || designator || open.size() >= Definitions.MAX_DEPTH) {
            take();
            return;
        }
        if (outer != null) {
            outer.holdsOthers = true;
        }
        declaration.depth = depth;
        declaration.constant = (declaration.constant || listIsConstant || depth == enumDepth)
                && (language != Language.PYTHON || depth == 0);
        declaration.marker = lexer.marker;
        declaration.condition = attribute.isEmpty() ? declaration.condition : attribute;
        lexer.marker = "";
        attribute = "";
        open.push(declaration);
        head.clear();
    }

    private void closeFrom(int level) {
        while (!open.isEmpty() && open.getFirst().depth >= level) {
            Declaration declaration = open.pop();
            if (declaration.constant && declaration.tokens <= Declaration.MAX_TOKENS) {
                definitions.define(declaration.name, Definitions.Form.VALUE, declaration.body(), declaration.branch);
            }
            if (!declaration.holdsOthers) {
                arrays.accept(declaration);
            }
        }
    }

    private void directive() {
        if (language == Language.RUST) {
            attribute = lexer.word().startsWith("#[cfg(") ? lexer.word() : attribute;
            return;
        }
        Branch before = directives.branch();
        Declaration array = directives.read(lexer.start, lexer.end);
        if (array != null) {
            arrays.accept(array);
        }
        Branch branch = directives.branch();
        if (branch.depth > before.depth) {
            depthAtConditional[branch.depth] = depth;
        } else if (branch.depth == before.depth
                && branch.arm > before.arm
                && depth > depthAtConditional[branch.depth]) {
            // Each arm opens the same array in its own way; the last one's stands.
            depth = depthAtConditional[branch.depth];
            open.removeIf(declaration -> declaration.depth >= depth);
        }
        if (!open.isEmpty()) {
            open.getFirst().plain = false;
        }
    }
}
