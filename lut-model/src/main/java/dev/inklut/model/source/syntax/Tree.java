package dev.inklut.model.source.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A node of the one syntax tree that every language is parsed into. Two nodes may be equal and still be two, as when a macro gives both, so they
 * are told apart by their identity. The span is the last part of each, since it is known only once the others have been parsed.
 */
public sealed interface Tree permits Expression, Statement, Declaration, TypeName, Tree.None, Tree.Unparsed {

    /** Stands for a part that is left out. */
    Tree NONE = new None();

    /** The type of {@link #NONE}. */
    final class None implements Tree {
        private None() {}

        @Override
        public Span span() {
            return Span.NOWHERE;
        }
    }

    /**
     * Code that could not be parsed.
     *
     * @param offset where the trouble is
     * @param isLimit whether it is only too large
     * @param mayCall whether it has round brackets
     * @param salvaged the names and the blocks in it
     */
    record Unparsed(String reason, int offset, boolean isLimit, boolean mayCall, List<Tree> salvaged, Span span)
            implements Tree {
        @Override
        public List<? extends Tree> children() {
            return salvaged;
        }
    }

    Span span();

    default int start() {
        return span().start();
    }

    default int end() {
        return span().end();
    }

    /** The name that it declares, or that it ends in, as {@code begin} in {@code panel.begin}; empty if it has none. */
    default String name() {
        return "";
    }

    /** Where that name is written; else where the node starts. */
    default int nameAt() {
        return start();
    }

    default boolean has(Modifier modifier) {
        return false;
    }

    default boolean isNone() {
        return this == NONE;
    }

    /** Whether it is this very node. */
    default boolean is(Tree other) {
        return this == other;
    }

    /** The nodes directly below it. */
    default List<? extends Tree> children() {
        return List.of();
    }

    /** This node and all below it. */
    default List<Tree> all() {
        List<Tree> all = new ArrayList<>(List.of(this));
        for (int next = 0; next < all.size(); next++) {
            List<? extends Tree> children = all.get(next).children();
            if (!children.isEmpty()) {
                all.addAll(children);
            }
        }
        return all;
    }

    /** A set that tells nodes apart by their identity. */
    static Set<Tree> newSet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** One of some nodes, or {@link #NONE} if they are fewer. */
    static Tree at(List<? extends Tree> nodes, int index) {
        return index >= 0 && index < nodes.size() ? nodes.get(index) : NONE;
    }

    static List<Tree> joined(List<List<? extends Tree>> lists) {
        List<Tree> all = new ArrayList<>();
        lists.forEach(all::addAll);
        return all;
    }
}
