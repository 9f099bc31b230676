package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Parameter;
import java.util.List;

/** Dart. */
final class DartDialect extends TypeFirstDialect {
    DartDialect() {
        super(
                "dart",
                "?? , || , && , == != , < > <= >= is , | , ^ , & , << >> >>> , + - , * / % ~/",
                "Uint8List|<int>\\s*\\[",
                ".",
                Trait.SINGLE_QUOTED_STRINGS,
                Trait.NESTED_COMMENTS,
                Trait.LABELLED_LOOPS,
                Trait.TRIPLE_QUOTED_STRINGS);
    }

    @Override
    public Language language() {
        return Language.DART;
    }

    @Override
    Linking linking() {
        return Linking.BY_INCLUDE;
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        in.skip("const");
        if (in.at("<")) {
            in.passTo("[", "{");
        }
        boolean opensClosure = in.at("(")
                && (in.peek(in.after(0)).is("{") || in.peek(in.after(0)).is("async"));
        if (!opensClosure) {
            return super.operand(in);
        }
        List<Parameter> parameters = parameters(in);
        in.skip("async");
        in.skip("=>");
        return in.lambda(first, parameters);
    }
}
