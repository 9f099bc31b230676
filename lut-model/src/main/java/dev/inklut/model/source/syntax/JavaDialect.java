package dev.inklut.model.source.syntax;

/** Java, which has nothing here that its relatives lack. */
final class JavaDialect extends TypeFirstDialect {
    JavaDialect() {
        super(
                "java",
                C_OPERATORS.replace("<=", "<= instanceof"),
                "\\b(byte|int|short)\\s*\\[\\]",
                ".",
                Trait.OCTAL_ZERO,
                Trait.LABELLED_LOOPS,
                Trait.TRIPLE_QUOTED_STRINGS,
                Trait.OCTAL_ESCAPES);
    }

    @Override
    public Language language() {
        return Language.JAVA;
    }

    @Override
    Linking linking() {
        return Linking.BY_CLASS;
    }

    @Override
    Tree statement(TreeParser in) {
        boolean initialises = in.at("static") && in.peek(1).is("{") && in.skip("static");
        return initialises ? in.block(true) : super.statement(in);
    }
}
