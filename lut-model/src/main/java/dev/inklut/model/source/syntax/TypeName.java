package dev.inklut.model.source.syntax;

import java.util.List;

/** A node that stands for a type. */
public sealed interface TypeName extends Tree {

    /**
     * A type by its name.
     *
     * @param path the name or the member that it is looked up by; none for one of the language's own
     * @param arguments those of a template
     */
    record NamedType(String name, int nameAt, Tree path, List<Tree> arguments, Span span) implements TypeName {
        @Override
        public List<? extends Tree> children() {
            return Tree.joined(List.of(List.of(path), arguments));
        }

        static final NamedType UNNAMED = builtIn("", Span.NOWHERE);

        static NamedType builtIn(String name, Span span) {
            return new NamedType(name, span.start(), NONE, List.of(), span);
        }

        /** The {@code Panel} in {@code Panel::begin}. */
        Tree qualifier() {
            return path instanceof Expression.Member member ? member.owner() : NONE;
        }
    }

    /**
     * An array.
     *
     * @param isSlice whether it is a view of one, in a language whose arrays are values
     */
    record ArrayType(Tree element, Tree size, boolean isSlice, Span span) implements TypeName {
        @Override
        public List<? extends Tree> children() {
            return List.of(element, size);
        }
    }

    /**
     * A pointer or a reference.
     *
     * @param isConst in a cast, whether nothing is written through it
     */
    record PointerType(Tree target, boolean isReference, boolean isConst, Span span) implements TypeName {
        @Override
        public List<? extends Tree> children() {
            return List.of(target);
        }
    }
}
