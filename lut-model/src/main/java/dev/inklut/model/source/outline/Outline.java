package dev.inklut.model.source.outline;

import dev.inklut.model.text.SourceText;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one pass over a whole file. It notes where constants and arrays are, and evaluates nothing. */
final class Outline {
    private final SourceText text;
    private final Declaration.Telltale telltale;
    private final Language language;
    private final Definitions definitions;
    private final Consumer<Declaration> arrays;
    final Bodies bodies;
    private final Lexer lexer;
    private final Head head;
    private final Directives directives;
    private final Deque<Declaration> open = new ArrayDeque<>();
    private final int[] depthAtConditional = new int[Definitions.MAX_DEPTH + 1];
    private final int[] brackets = new int[Definitions.MAX_DEPTH + 1];
    private int depth;
    private int enumDepth = -1;
    private int constantsDepth = -1;
    private Span lastEnumerator = new Span(0, 0);
    private boolean enumeratorDue;
    private boolean listIsConstant;
    private String attribute = "";

    /** The bytes that stand as arguments or as small constants, which a driver's commands are among. */
    final BitSet mentioned = new BitSet();

    Outline(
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
        this.bodies = new Bodies(text, language);
        this.directives = new Directives(text, definitions, telltale);
    }

    void read() {
        while (lexer.next() != Lexer.END) {
            if (lexer.kind == Lexer.DIRECTIVE) {
                directive();
            } else if (!directives.branch().dead) {
                token(lexer.kind);
                bodies.see(lexer, open.isEmpty() && (depth == 0 || bracket() == '{'));
            }
        }
        closeFrom(0);
    }

    private void token(int kind) {
        switch (kind) {
            case '=' -> begin(head.declare(lexer.end, directives.branch()));
            case '(', '[', '{' -> openBracket(kind);
            case ')', ']', '}' -> closeBracket(kind);
            case ',' -> comma();
            case ';', Lexer.NEWLINE -> endOfStatement(kind);
            case ':' -> {
                boolean inValue = !open.isEmpty() && open.getFirst().depth < depth && bracket() != '[';
                Declaration field = inValue || (language == Language.PYTHON && bracket() == '{')
                        ? head.declareField(lexer.end, directives.branch())
                        : null;
                if (field != null && language != Language.C && language != Language.JAVA) {
                    begin(field);
                } else {
                    take();
                }
            }
            default -> {
                if (kind == Lexer.NUMBER && (bracket() == '(' || open.isEmpty() || open.getFirst().tokens == 0)) {
                    mentioned.set(Numbers.roughValue(text.units(), lexer.start, lexer.end) & 0xFF);
                }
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
            begin(head.declare(lexer.start, directives.branch()));
        }
        if (kind == '(' && language == Language.GO && open.isEmpty() && head.has("const")) {
            constantsDepth = depth + 1;
        }
        take();
        depth++;
        bodies.open(depth, lexer, open.peek(), directives.branch());
        brackets[Math.min(depth, Definitions.MAX_DEPTH)] = kind;
        if (kind == '{' || (kind == '(' && (language == Language.DART || language == Language.GO))) {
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
        bodies.close(depth, lexer);
        constantsDepth = depth == constantsDepth ? -1 : constantsDepth;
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
            listIsConstant = innermost.constant && language != Language.PYTHON;
            closeFrom(depth);
            head.clear();
        } else {
            take();
            if (innermost != null && innermost.depth < depth && language != Language.C && language != Language.JAVA) {
                head.clear();
            }
        }
        enumeratorDue = depth == enumDepth;
    }

    private void endOfStatement(int kind) {
        if (kind == Lexer.NEWLINE ? depth == 0 || language == Language.GO : bracket() != '[') {
            lexer.marker = kind == ';' && depth > 0 && open.isEmpty() ? "" : lexer.marker;
            closeFrom(depth);
            head.clear();
            listIsConstant = false;
        } else if (kind == ';') {
            take();
        }
    }

    private void begin(@Nullable Declaration declaration) {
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
        declaration.constant = (declaration.constant || listIsConstant || depth == enumDepth || depth == constantsDepth)
                && (language != Language.PYTHON || depth == 0);
        declaration.marker = lexer.marker;
        declaration.block = bodies.block(depth);
        declaration.above = bodies.above(declaration.nameStart);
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
            arrays.accept(declaration);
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
            array.above = bodies.above(array.nameStart);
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
            open.getFirst().sequence = true;
        }
    }
}
