package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Alias;
import dev.inklut.model.source.syntax.Declaration.Composite;
import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Declaration.Using;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Operation;
import dev.inklut.model.source.syntax.Expression.Text;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.TypeName.ArrayType;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import java.util.ArrayList;
import java.util.List;

/** C, C++ and Arduino sketches. */
final class CDialect extends TypeFirstDialect {
    CDialect() {
        super(
                "c h cc cpp cxx c++ hh hpp hxx ino pde inl inc ipp tpp",
                C_OPERATORS.replace("||", "|| or").replace("&&", "&& and"),
                "[=\\]>\\w]\\s*\\{",
                "::",
                Trait.PREPROCESSED,
                Trait.OCTAL_ZERO,
                Trait.COMMA_OPERATOR,
                Trait.CPP_CLASSES,
                Trait.DIGIT_APOSTROPHES,
                Trait.BRACKETED_RAW_STRINGS,
                Trait.OCTAL_ESCAPES,
                Trait.GREEDY_HEX_ESCAPES);
    }

    @Override
    public Language language() {
        return Language.C;
    }

    @Override
    Linking linking() {
        return Linking.BY_INCLUDE;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        if (in.at("public", "private", "protected") && in.peek(1).is(":")) {
            in.index += 2;
            return Tree.NONE;
        }
        if (in.at("extern") && in.peek(1).type() == Token.Type.STRING) {
            in.index += 2;
            return in.at("{") ? in.members() : in.statement();
        }
        boolean declaresOnly = in.at("class", "struct") && in.peek(2).is(";");
        if (declaresOnly || in.at("static_assert", "_Static_assert", "asm", "__asm", "__asm__", "delete")) {
            in.next();
            in.passTo(";");
            return Tree.NONE;
        }
        if (in.skip("template")) {
            return template(in, first);
        }
        if (in.at("inline") && in.peek(1).is("namespace")) {
            in.index += 3;
            return in.members();
        }
        if (in.skip("typedef")) {
            return typedef(in, first);
        }
        return in.skip("using") ? in.ended(using(in, first)) : super.statement(in);
    }

    private Tree using(TreeParser in, Token first) {
        if (in.skip("namespace", "enum")) {
            return new Using(type(in), in.from(first));
        }
        Tree name = type(in);
        boolean renames = in.skip("=");
        if (renames) {
            in.types.add(name.name());
        }
        return renames
                ? new Alias(name.name(), type(in), in.from(first))
                : imported(name.name(), name instanceof NamedType named ? named.path() : name, in.from(first));
    }

    private Tree typedef(TreeParser in, Token first) {
        List<Tree> all = new ArrayList<>();
        Tree declared = declaration(in);
        for (Tree each : declared instanceof Group several ? several.statements() : List.of(declared)) {
            in.types.add(each.name());
            all.add(
                    each instanceof Variable variable
                            ? new Alias(variable.name(), variable.type(), in.from(first))
                            : each);
        }
        return in.ended(new Group(all, in.from(first)));
    }

    private Tree template(TreeParser in, Token first) {
        List<Parameter> parameters = new ArrayList<>();
        for (int depth = in.skip("<") ? 1 : 0; depth > 0 && !in.atEnd(); in.pass()) {
            if (depth == 1
                    && in.peek().isName()
                    && List.of(",", ">", "=").contains(in.peek(1).text())
                    && !in.peek(-1).is("=")) {
                boolean defaults = in.peek(1).is("=")
                        && in.peek(2).type() == Token.Type.NUMBER
                        && ",>".contains(in.peek(3).text());
                parameters.add(Parameter.of(
                        in.peek(), Takes.ONE, Tree.NONE, defaults ? TreeParser.numberOf(in.peek(2)) : Tree.NONE));
            }
            depth += in.at("<") ? 1 : 0;
            depth -= in.at(">", ">>") ? in.peek().text().length() : 0;
        }
        Tree declared = in.statement();
        if (declared instanceof Function function) {
            return function.asTemplate(parameters, in.from(first));
        }
        return declared instanceof Composite type ? type.asTemplate(parameters, in.from(first)) : declared;
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("::")) {
            return in.member(first, TreeParser.implied("crate"), in.name().text());
        }
        if (in.skip("not")) {
            return new Unary("!", in.nested(false, in::unary), in.from(first));
        }
        if (in.skip("sizeof")) {
            Tree inside = in.attempt(() -> {
                in.expect("(");
                Tree read = type(in);
                return in.skip(")") && !(read instanceof ArrayType) && DeclarationHead.isKnownType(in, read)
                        ? read
                        : Tree.NONE;
            });
            return in.intrinsic(Operation.SIZE_OF, first, inside.isNone() ? in.nested(false, in::unary) : inside);
        }
        if (first.text().endsWith("_cast") && in.peek(1).is("<")) {
            return new Cast(Tree.at(in.namedType().arguments(), 0), in.list().first(), in.from(first));
        }
        if (first.is("[")) {
            boolean byValue = !in.encloses("&") && !in.peek(1).is("]");
            in.pass();
            List<Parameter> parameters = in.at("(") ? parameters(in) : List.of();
            in.passTo("{");
            return in.lambda(first, parameters).with(Modifier.COPIES_CAPTURES.onlyIf(byValue));
        }
        return super.operand(in);
    }

    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        boolean isName = operand instanceof Name || operand instanceof Member || operand instanceof NamedType;
        if (isName && in.at("{") && !in.peek().startsLine()) {
            return new Cast(operand, in.list(), in.from(first));
        }
        boolean joinsStrings = (operand instanceof Text text
                        && !text.isCharacter()
                        && in.peek().isName())
                || (isName && in.peek().type() == Token.Type.STRING);
        return joinsStrings
                ? new Binary("+", operand, in.nested(false, in::unary), in.from(first))
                : super.suffix(in, first, operand);
    }

    @Override
    Tree item(TreeParser in) {
        Token first = in.peek();
        if (in.at(".") && in.peek(2).is("=") && in.skip(".")) {
            return in.namedItem();
        }
        if (!in.at("[") || !in.peek(in.after(0)).is("=")) {
            return in.plainItem();
        }
        in.next();
        Tree index = in.nested(false, in::value);
        if (in.skip("...")) {
            Tree end = new Binary("+", in.nested(false, in::value), TreeParser.implied("1"), in.from(first));
            index = new Binary("..", index, end, in.from(first));
        }
        in.expect("]");
        in.expect("=");
        return new Keyed("", index, in.expression(), in.from(first));
    }
}
