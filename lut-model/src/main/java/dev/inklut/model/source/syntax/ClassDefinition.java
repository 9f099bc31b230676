package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Enumeration;
import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Parses a class, a struct or an enum of a language that puts types first. */
final class ClassDefinition {
    private final TypeFirstDialect dialect;
    private final TreeParser in;

    ClassDefinition(TypeFirstDialect dialect, TreeParser in) {
        this.dialect = dialect;
        this.in = in;
    }

    /** The definition that starts here; {@link Tree#NONE} and no move if there is none. */
    Tree read() {
        if (!in.at("class", "struct", "union", "enum", "interface", "mixin")) {
            return Tree.NONE;
        }
        int from = in.index;
        Token first = in.next();
        boolean scoped = in.skip("class", "struct") || !dialect.has(Trait.CPP_CLASSES);
        NamedType name = NamedType.builtIn("#" + first.start(), Span.NOWHERE);
        int names = 0;
        for (DeclarationHead.modifiers(in, new HashSet<>());
                in.peek().isName() && !in.at("extends", "implements", "with");
                DeclarationHead.modifiers(in, new HashSet<>())) {
            NamedType word = in.namedType("::");
            name = word.name().equals("final") ? name : word;
            names += word.name().matches("final|[A-Z_]+") ? 0 : 1;
        }
        List<Tree> bases = new ArrayList<>();
        while (in.skip(":", "extends", "implements", "with") || (!bases.isEmpty() && in.skip(","))) {
            bases.add(dialect.type(in));
        }
        if (!in.at("{") || names > 1) {
            in.index = from;
            return Tree.NONE;
        }
        in.types.add(name.name());
        if (first.is("enum")) {
            return new Enumeration(name.name(), in.separated(this::member), scoped, in.from(first));
        }
        boolean specialises = !name.arguments().isEmpty() && dialect.has(Trait.CPP_CLASSES);
        return new Composite(
                name.name(), bases, in.members(), List.of(), first.is("union"), specialises, in.from(first));
    }

    /** A member that is constructed with arguments has no number of its own. */
    private Tree member() {
        Token name = in.name();
        Tree value = in.at("(") ? in.intrinsic(Operation.OPAQUE, name, in.list()) : Tree.NONE;
        return in.declare(name, name, Tree.NONE, in.skip("=") ? in.value() : value);
    }

    /** The index of the token after a definition that starts at or after an index. */
    static int endOf(TreeParser in, int from) {
        in.index = from;
        in.passTo("{");
        return in.index + in.after(0);
    }
}
