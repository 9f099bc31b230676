package dev.inklut.model.source.syntax;

import java.util.List;

/** A node that gives a value. */
public sealed interface Expression extends Tree {

    /**
     * A number.
     *
     * @param written where its digits are, if they can be changed for this use alone; else -1
     */
    record Numeric(String text, int written, Span span) implements Expression {}

    /** A character, or a string that may be written in several pieces. */
    record Text(List<Token> pieces, boolean isCharacter, Span span) implements Expression {}

    /** Bytes as bare pairs of hex digits. */
    record HexWords(List<Token> words, Span span) implements Expression {}

    /** A name by itself. */
    record Name(String name, Span span) implements Expression {}

    /** A name within an object, a class or a namespace. */
    record Member(Tree owner, Access access, String name, int nameAt, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(owner);
        }
    }

    /** What stands before the name of a member. */
    enum Access {
        DOT,
        ARROW,
        DOUBLE_COLON
    }

    /** An element of a list or a dictionary. */
    record Index(Tree list, Tree index, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(list, index);
        }
    }

    /** A part of a list. */
    record Slice(Tree list, Tree from, Tree to, Tree step, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(list, from, to, step);
        }
    }

    /** A call of a function or a type. */
    record Call(Tree callee, List<Tree> arguments, boolean isNew, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return Tree.joined(List.of(List.of(callee), arguments));
        }
    }

    /** An operation that the syntax implies, and that no name in the source can hide. */
    record Intrinsic(Operation operation, List<Tree> operands, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return operands;
        }
    }

    /** What an {@link Intrinsic} does. */
    enum Operation {
        SIZE_OF,
        /** The keys of a dictionary, for a loop. */
        KEYS,
        /** Each index or key with its value, for a loop. */
        ENTRIES,
        /** Applies a decorator to a function. */
        DECORATE,
        /** Something that is not followed, such as {@code typeof}. */
        OPAQUE
    }

    /**
     * What stands between commas: a list, a tuple, a dictionary or an initializer.
     *
     * @param tail where another item can be written; -1 if nowhere
     */
    record Items(Bracket bracket, List<Tree> items, int tail, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return items;
        }

        public Tree first() {
            return Tree.at(items, 0);
        }

        /** Whether its one item is a loop that yields the others. */
        public boolean isComprehension() {
            return items.size() == 1 && items.get(0) instanceof Statement.Each;
        }
    }

    /** What encloses some items. A tuple without brackets counts as round. */
    enum Bracket {
        ROUND,
        SQUARE,
        CURLY
    }

    /**
     * An item or an argument with a key.
     *
     * @param name the key, if that can be the name of a field; else empty
     */
    record Keyed(String name, Tree key, Tree value, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(key, value);
        }
    }

    /** A property or a child of a node in a devicetree. */
    record Property(String name, Tree value, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(value);
        }
    }

    /**
     * A list or a struct whose items stand here.
     *
     * @param fillsGaps whether it gives only the fields that have no value yet
     */
    record Spread(Tree source, boolean fillsGaps, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(source);
        }
    }

    /** A value that a comprehension adds to its list, or that a generator gives. */
    record Yield(Tree value, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(value);
        }
    }

    /** An operator before its operand. Rust's "!", which also inverts bits, is "not". */
    record Unary(String operator, Tree operand, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(operand);
        }
    }

    /**
     * Adding or taking one.
     *
     * @param operator "+" or "-"
     * @param givesOldValue whether it is written after its target
     */
    record Increment(String operator, Tree target, boolean givesOldValue, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(target);
        }
    }

    /** An operator between its operands. */
    record Binary(String operator, Tree left, Tree right, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(left, right);
        }
    }

    /**
     * An assignment. The operator ":=" also declares the target.
     *
     * @param isAnnotated whether the target has a type hint
     */
    record Assign(String operator, Tree target, Tree value, boolean isAnnotated, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(target, value);
        }
    }

    /** A conversion, or a literal after its type. */
    record Cast(Tree type, Tree value, Span span) implements Expression {
        @Override
        public List<? extends Tree> children() {
            return List.of(type, value);
        }
    }
}
