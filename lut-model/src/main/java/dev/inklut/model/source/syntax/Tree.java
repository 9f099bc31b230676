package dev.inklut.model.source.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A node of the one syntax tree that every language is parsed into. Its identity matters. */
public final class Tree {
    /** Stands for a part that is left out. */
    public static final Tree NONE = new Tree(Kind.NONE, "", -1, -1, List.of());

    public final Kind kind;
    public final String text;
    public final int start;
    public final int end;
    public final List<Tree> parts;

    /** Where its name or its literal is written; -1 for a literal that a macro gave. */
    public int at;

    /** Its modifiers, such as {@code const}, and the flags that its kind describes. */
    public Set<String> words = Set.of();

    /** What a node is. Each comment gives the parts. */
    public enum Kind {
        NONE,
        NUMBER,
        CHARACTER,
        NAME,
        /** The pieces of a string, which are strings without parts. The word "hex" marks bare pairs of hex digits. */
        STRING,
        /** The owner. */
        MEMBER,
        /** The list and the index. */
        INDEX,
        /** The list, the start, the end and the step. */
        SLICE,
        /** The function and the arguments. */
        CALL,
        /** The items. The text is the opening bracket. */
        LIST,
        /** The key and the value of an item. The text is the key, if that can be the name of a field. */
        KEYED,
        /** The list whose items stand here. */
        SPREAD,
        /** The value that a loop adds to the list around it, or that a generator gives. */
        YIELD,
        /** The operand. The word "after" marks {@code x++}. */
        UNARY,
        BINARY,
        /** The target and the value. With ":=", the target is declared. */
        ASSIGN,
        /** The type and the value. */
        CAST,
        /** The name, and the arguments of a template. */
        TYPE,
        /** The type of the elements, and the size. */
        ARRAY_TYPE,
        /** The type that is pointed at. The text is "*", or "&" for a reference. */
        POINTER_TYPE,
        /** The type, the value, and the class that it belongs to. The word "..." marks a parameter that takes the rest. */
        DECLARE,
        /** The parameters, the body, the result's type, the class that it belongs to, and the parameters of a template. */
        FUNCTION,
        /** The bases, the body, and the parameters of a template. */
        CLASS,
        /** The body. */
        NAMESPACE,
        /** The members. The word "scoped" keeps them from the scope around. */
        ENUM,
        /** The type. */
        ALIAS,
        /** The namespace whose names become visible. */
        USING,
        /** The text is a module's name. */
        IMPORT,
        /** The text is a variable of a scope further out, which this function assigns to. */
        GLOBAL,
        /** Statements in a scope of their own. */
        BLOCK,
        /** Statements in the scope around them. */
        GROUP,
        /** The condition and both arms. */
        IF,
        /** The condition, the body, the step, and what runs unless the loop is broken. The word "do" skips the first test. */
        LOOP,
        /** The target, the body, the list, and what runs unless the loop is broken. The word "&" binds by reference. */
        EACH,
        /** The subject and the body, which has labels. */
        SWITCH,
        /** The values of a case, or none for the default. A label for goto has its name as text. */
        LABEL,
        /** The value. The text is "return", "throw", "break", "continue" or "goto", and then any label. */
        JUMP,
        /** The body, what runs finally, and the handlers. */
        TRY,
        /** What runs when the function returns. */
        DEFER,
        /** Code that could not be parsed, with the names and blocks in it. The text says why; the word "limit" marks a limit. */
        FAULT
    }

    Tree(Kind kind, String text, int start, int end, List<Tree> parts) {
        this.kind = kind;
        this.text = text;
        this.start = start;
        this.end = end;
        this.parts = parts;
        this.at = start;
    }

    public boolean is(Kind wanted) {
        return kind == wanted;
    }

    public boolean has(String word) {
        return words.contains(word);
    }

    public Tree part(int index) {
        return index >= 0 && index < parts.size() ? parts.get(index) : NONE;
    }

    public Span span() {
        return new Span(start, end);
    }

    /** This node and all below it. */
    public List<Tree> all() {
        List<Tree> all = new ArrayList<>(List.of(this));
        for (int next = 0; next < all.size(); next++) {
            if (!all.get(next).parts.isEmpty()) {
                all.addAll(all.get(next).parts);
            }
        }
        return all;
    }

    Tree with(Collection<String> more) {
        Set<String> both = new HashSet<>(words);
        both.addAll(more);
        words = both;
        return this;
    }

    Tree with(String word) {
        return with(List.of(word));
    }

    Tree namedAt(int offset) {
        at = offset;
        return this;
    }
}
