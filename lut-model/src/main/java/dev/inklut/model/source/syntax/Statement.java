package dev.inklut.model.source.syntax;

import java.util.List;

/** A node that steers what runs. A block and a condition also give the last value in them. */
public sealed interface Statement extends Tree {

    /** Statements in a scope of their own. */
    record Block(List<Tree> statements, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return statements;
        }
    }

    /** Statements in the scope around them. */
    record Group(List<Tree> statements, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return statements;
        }
    }

    /** A condition, as a statement or as an expression. */
    record If(Tree condition, Tree yes, Tree no, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(condition, yes, no);
        }
    }

    /**
     * A loop on a condition.
     *
     * @param label what a jump names it by; empty if nothing
     * @param testsFirst false if its first turn needs no test
     * @param otherwise what runs unless the loop is broken
     */
    record Loop(String label, boolean testsFirst, Tree condition, Tree body, Tree step, Tree otherwise, Span span)
            implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(condition, body, step, otherwise);
        }

        static Loop of(Tree condition, Tree body, Tree step, Span span) {
            return new Loop("", true, condition, body, step, NONE, span);
        }
    }

    /**
     * A loop over a list.
     *
     * @param byReference whether the target stands for the element itself, and not for a copy
     */
    record Each(String label, Tree target, boolean byReference, Tree list, Tree body, Tree otherwise, Span span)
            implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(target, list, body, otherwise);
        }

        static Each of(Tree target, boolean byReference, Tree list, Tree body, Span span) {
            return new Each("", target, byReference, list, body, NONE, span);
        }
    }

    /** A jump to one of the cases in a block. */
    record Switch(Tree subject, Block body, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(subject, body);
        }
    }

    /** Where a switch goes for some values; the default has none. */
    record Case(List<Tree> values, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return values;
        }
    }

    /** Where a goto goes. */
    record Label(String name, Span span) implements Statement {}

    /**
     * Leaving the usual order of statements.
     *
     * @param label the loop or the label that it names; else empty
     */
    record Jump(Leap leap, String label, Tree value, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(value);
        }

        static Jump of(Leap leap, Span span) {
            return new Jump(leap, "", NONE, span);
        }

        static Jump returning(Tree value, Span span) {
            return new Jump(Leap.RETURN, "", value, span);
        }
    }

    /** The keyword of a {@link Jump}. */
    enum Leap {
        RETURN,
        THROW,
        BREAK,
        CONTINUE,
        GOTO
    }

    /** Code with handlers for its exceptions, and what runs in any case. */
    record Try(Tree body, List<Tree> handlers, Tree always, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return Tree.joined(List.of(List.of(body), handlers, List.of(always)));
        }
    }

    /** What runs when the function returns. */
    record Defer(Tree call, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(call);
        }
    }

    /** Takes an element or a slice out of its list. */
    record Delete(Tree target, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(target);
        }
    }

    /** An entry in a constructor's list of initialisers: a base, another constructor or a field, with what it is given. */
    record Initialiser(String name, Tree given, Span span) implements Statement {
        @Override
        public List<? extends Tree> children() {
            return List.of(given);
        }
    }
}
