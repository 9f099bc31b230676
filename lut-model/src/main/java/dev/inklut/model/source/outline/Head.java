package dev.inklut.model.source.outline;

import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tokens of a statement so far, from which the name and the size of what it declares are picked. */
final class Head {
    private static final int CAPACITY = 96;
    private static final Set<String> CONSTANT = Set.of("const", "constexpr", "final", "constinit");
    private static final Set<String> PRIMITIVES = Set.of("byte", "int", "short", "char", "long", "Byte", "Integer");
    private static final Set<String> NOT_ARRAYS =
            Set.of("class", "struct", "union", "enum", "namespace", "template", "new", "return");
    private static final Pattern ATTRIBUTE = Pattern.compile("PROGMEM|FLASHMEM|\\w+_ATTR(IBUTE)?|__\\w+");

    private final SourceText text;
    private final Language language;
    private final int[] kinds = new int[CAPACITY];
    private final int[] starts = new int[CAPACITY];
    private final int[] ends = new int[CAPACITY];
    private int size;

    Head(SourceText text, Language language) {
        this.text = text;
        this.language = language;
    }

    void add(Lexer lexer) {
        if (size == CAPACITY) {
            size = 0;
        }
        kinds[size] = lexer.kind;
        starts[size] = lexer.start;
        ends[size++] = lexer.end;
    }

    void clear() {
        size = 0;
    }

    int lastKind() {
        return size == 0 ? Lexer.END : kinds[size - 1];
    }

    boolean has(String word) {
        for (int index = 0; index < size; index++) {
            if (kinds[index] == Lexer.NAME
                    && ends[index] - starts[index] == word.length()
                    && word(index).equals(word)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a brace here would start a C++ initializer, as in {@code std::array<uint8_t, 105> lut{...}}. */
    boolean declaresArray() {
        boolean typed =
                lastKind() == ']' || (lastKind() == Lexer.NAME && (has("array") || has("vector") || indexOf('[') > 0));
        boolean function = indexOf('(') >= 0 && (lastKind() != Lexer.NAME || size < 2 || kinds[size - 2] != '>');
        return language == Language.C
                && typed
                && !function
                && NOT_ARRAYS.stream().noneMatch(this::has);
    }

    /** The declaration whose initializer starts at {@code bodyStart}; null when no name is being given a value. */
    @Nullable
    Declaration declare(int bodyStart, Branch branch) {
        int name =
                switch (language) {
                    case PYTHON, RUST -> nameBeforeType();
                    case C, JAVA, DART -> nameAfterType();
                    case GO ->
                        kindAt(has("var") || has("const") ? 1 : 0) == Lexer.NAME
                                ? has("var") || has("const") ? 1 : 0
                                : -1;
                    case DEVICETREE -> size > 0 ? 0 : -1;
                };
        if (name < 0) {
            return null;
        }
        String spelled = kinds[name] == Lexer.STRING
                ? word(name).replaceAll("[\"']", "")
                : language == Language.DEVICETREE ? text.slice(starts[0], ends[size - 1]) : word(name);
        Declaration declaration = new Declaration(spelled, starts[name], bodyStart, branch);
        declaration.constant = switch (language) {
            case PYTHON -> kinds[name] == Lexer.NAME;
            case RUST -> has("const") || has("static") || has("let");
            case C, JAVA, DART -> CONSTANT.stream().anyMatch(this::has);
            case GO -> has("const");
            case DEVICETREE -> false;
        };
        declaration.signedBytes = language == Language.JAVA && has("byte");
        declaration.dimensions = switch (language) {
            case C -> kindAt(name + 1) == '[' ? bracketed(name + 1) : has("array") ? sizesAfter(',', name) : List.of();
            case RUST -> sizesAfter(';', size);
            case GO -> sizesAt(bodyStart);
            case JAVA, PYTHON, DART, DEVICETREE -> List.of();
        };
        return declaration;
    }

    /** The declaration of a field or an entry, if the head is nothing but its name. */
    @Nullable
    Declaration declareField(int bodyStart, Branch branch) {
        boolean named =
                size == 1 && (kinds[0] == Lexer.STRING || (kinds[0] == Lexer.NAME && language.namesFieldsWithColon()));
        if (!named) {
            return null;
        }
        Declaration field = new Declaration(word(0).replaceAll("[\"']", ""), starts[0], bodyStart, branch);
        field.dimensions = language == Language.GO ? sizesAt(bodyStart) : List.of();
        return field;
    }

    /** Go gives the sizes in the value, as in {@code [5][42]byte{...}}. */
    private List<Span> sizesAt(int bodyStart) {
        List<Span> sizes = new ArrayList<>();
        Lexer lexer = new Lexer(text, language, bodyStart, text.units().length, false);
        while (lexer.next() == '[') {
            int from = lexer.end;
            for (int count = 0; count < CAPACITY && lexer.next() != ']'; count++) {
                from = lexer.kind == '.' ? lexer.end : from;
            }
            sizes.add(new Span(from, lexer.start));
        }
        return sizes;
    }

    private int nameBeforeType() {
        int colon = indexOf(':');
        if (colon > 0
                && kinds[colon - 1] == Lexer.NAME
                && (language == Language.RUST || colon == 1 || kinds[colon - 2] == '.')) {
            return colon - 1;
        }
        return lastKind() == Lexer.NAME || lastKind() == Lexer.STRING ? size - 1 : -1;
    }

    /** The name before the brackets if there are any, since attributes may follow them; else the last that is no attribute. */
    private int nameAfterType() {
        int last = -1;
        int depth = 0;
        for (int index = 0; index < size; index++) {
            depth = Math.max(0, depth + Token.nesting(kinds[index]));
            if (depth > 0 || kinds[index] != Lexer.NAME || kindAt(index + 1) == '(') {
                continue;
            }
            String word = word(index);
            if (kindAt(index + 1) == '[' && kindAt(index + 2) != '[' && !PRIMITIVES.contains(word)) {
                return index;
            }
            last = last >= 0 && ATTRIBUTE.matcher(word).matches() ? last : index;
        }
        return last;
    }

    private List<Span> bracketed(int first) {
        List<Span> sizes = new ArrayList<>();
        int open = first;
        while (kindAt(open) == '[' && kindAt(open + 1) != '[') {
            int close = open;
            while (close < size - 1 && kinds[close] != ']') {
                close++;
            }
            sizes.add(
                    close > open + 1 ? new Span(starts[open + 1], ends[close - 1]) : new Span(ends[open], ends[open]));
            open = close + 1;
        }
        return sizes;
    }

    /** The sizes in {@code array<array<T, 42>, 5>} or {@code [[u8; 42]; 5]}, the outermost first. */
    private List<Span> sizesAfter(int separator, int before) {
        List<Span> sizes = new ArrayList<>();
        for (int index = 0; index < before; index++) {
            if (kinds[index] == separator) {
                int close = index + 1;
                while (close < before && kinds[close] != '>' && kinds[close] != ']') {
                    close++;
                }
                if (close > index + 1) {
                    sizes.add(0, new Span(starts[index + 1], ends[close - 1]));
                }
            }
        }
        return sizes;
    }

    private int indexOf(int kind) {
        for (int index = 0; index < size; index++) {
            if (kinds[index] == kind) {
                return index;
            }
        }
        return -1;
    }

    private int kindAt(int index) {
        return index < size ? kinds[index] : Lexer.END;
    }

    private String word(int index) {
        return text.slice(starts[index], ends[index]);
    }
}
