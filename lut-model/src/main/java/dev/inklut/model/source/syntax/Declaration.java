package dev.inklut.model.source.syntax;

import java.util.List;
import java.util.Set;

/** A node that gives something a name. */
public sealed interface Declaration extends Tree {

    /**
     * A variable, a constant or a field.
     *
     * @param owner the class that it belongs to, if it is defined outside that
     * @param condition the build that has it, as in Rust's {@code #[cfg]}; empty for all
     */
    record Variable(
            String name,
            int nameAt,
            Tree type,
            Tree value,
            Tree owner,
            Set<Modifier> modifiers,
            String condition,
            Span span)
            implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return List.of(type, value, owner);
        }

        @Override
        public boolean has(Modifier modifier) {
            return modifiers.contains(modifier);
        }

        Variable with(Set<Modifier> more) {
            return new Variable(name, nameAt, type, value, owner, Modifier.union(modifiers, more), condition, span);
        }

        Variable under(String build) {
            return new Variable(name, nameAt, type, value, owner, modifiers, build, span);
        }
    }

    /**
     * A parameter of a function or a template.
     *
     * @param fallback its default value
     */
    record Parameter(String name, Takes takes, Tree type, Tree fallback, Set<Modifier> modifiers, Span span)
            implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return List.of(type, fallback);
        }

        @Override
        public boolean has(Modifier modifier) {
            return modifiers.contains(modifier);
        }

        static Parameter of(Token name, Takes takes, Tree type, Tree fallback) {
            return new Parameter(name.text(), takes, type, fallback, Set.of(), name.span());
        }

        static Parameter untyped(Token name) {
            return of(name, Takes.ONE, NONE, NONE);
        }

        /** The parameters among what was parsed. One that could not be keeps its position, without a name. */
        static List<Parameter> among(List<Tree> parsed) {
            return parsed.stream()
                    .map(each -> each instanceof Parameter parameter
                            ? parameter
                            : new Parameter("", Takes.ONE, NONE, NONE, Set.of(), Span.NOWHERE))
                    .toList();
        }
    }

    /** Which arguments a parameter takes. */
    enum Takes {
        ONE,
        THE_REST,
        THE_NAMED_REST
    }

    /**
     * A function. A lambda has no name, and a prototype no body.
     *
     * @param result the type that it returns
     * @param owner the class that it belongs to, if it is defined outside that
     */
    record Function(
            String name,
            int nameAt,
            List<Parameter> parameters,
            Tree body,
            Tree result,
            Tree owner,
            List<Parameter> templateParameters,
            Set<Modifier> modifiers,
            Span span)
            implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return Tree.joined(List.of(parameters, List.of(body, result, owner), templateParameters));
        }

        @Override
        public boolean has(Modifier modifier) {
            return modifiers.contains(modifier);
        }

        Function with(Set<Modifier> more) {
            return new Function(
                    name,
                    nameAt,
                    parameters,
                    body,
                    result,
                    owner,
                    templateParameters,
                    Modifier.union(modifiers, more),
                    span);
        }

        Function typed(Tree returned, Tree ofClass) {
            return new Function(name, nameAt, parameters, body, returned, ofClass, templateParameters, modifiers, span);
        }

        Function asTemplate(List<Parameter> given, Span whole) {
            return new Function(name, nameAt, parameters, body, result, owner, given, modifiers, whole);
        }
    }

    /**
     * A class, a struct or a union.
     *
     * @param specialises whether it replaces a template for some arguments
     */
    record Composite(
            String name,
            List<Tree> bases,
            Tree body,
            List<Parameter> templateParameters,
            boolean isUnion,
            boolean specialises,
            Span span)
            implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return Tree.joined(List.of(bases, List.of(body), templateParameters));
        }

        static Composite of(String name, List<Tree> bases, Tree body, Span span) {
            return new Composite(name, bases, body, List.of(), false, false, span);
        }

        Composite asTemplate(List<Parameter> given, Span whole) {
            return new Composite(name, bases, body, given, isUnion, specialises, whole);
        }
    }

    /** A namespace or a module. */
    record Namespace(String name, Tree body, Span span) implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return List.of(body);
        }
    }

    /**
     * An enum.
     *
     * @param isScoped whether its members are kept from the scope around
     */
    record Enumeration(String name, List<Tree> members, boolean isScoped, Span span) implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return members;
        }
    }

    /** Another name for a type. */
    record Alias(String name, Tree type, Span span) implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return List.of(type);
        }
    }

    /** Makes the names of a namespace visible. */
    record Using(Tree namespace, Span span) implements Declaration {
        @Override
        public List<? extends Tree> children() {
            return List.of(namespace);
        }
    }

    /** The module of this name. */
    record Import(String name, Span span) implements Declaration {}

    /** A variable of a scope further out, which this function assigns to. */
    record Global(String name, Span span) implements Declaration {}
}
