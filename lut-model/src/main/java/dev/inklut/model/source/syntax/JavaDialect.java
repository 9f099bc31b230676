package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;

/** Java, which has nothing here that its relatives lack. */
final class JavaDialect extends TypeFirstDialect {
    JavaDialect() {
        super(
                "java",
                C_OPERATORS.replace("<=", "<= instanceof"),
                "\\b(byte|int|short)\\s*\\[\\]",
                ".",
                Trait.OCTAL_ZERO);
    }

    @Override
    public Language language() {
        return Language.JAVA;
    }

    @Override
    Tree statement(TreeParser in) {
        boolean initialises = in.at("static") && in.peek(1).is("{") && in.skip("static");
        return initialises ? in.braces(Kind.BLOCK, true) : super.statement(in);
    }
}
