package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the languages share that put a type before the name that it declares. */
abstract class TypeFirstDialect extends Dialect {

    private final String separator;

    /** @param separator what stands between a class and its member in the name of a type */
    TypeFirstDialect(String extensions, String operators, String telltale, String separator, Trait... traits) {
        super(extensions, operators, telltale, traits);
        this.separator = separator;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        if (!in.inFunction
                && in.at("import", "package", "export", "part", "library")
                && in.peek(1).spaced()
                && !in.peek(1).is("=")) {
            in.passTo(";");
            return Tree.NONE;
        }
        if (in.skip("namespace")) {
            return namespace(in, first);
        }
        Tree control = in.control();
        if (!control.is(Kind.NONE)) {
            return control;
        }
        Tree declaration = declaration(in);
        boolean hasEnded = in.peek(-1).is("}") && !declaration.is(Kind.NONE) && !in.at(";");
        return hasEnded ? declaration : in.ended(declaration.is(Kind.NONE) ? in.commas() : declaration);
    }

    private Tree namespace(TreeParser in, Token first) {
        String name = in.peek().isName() ? in.next().text() : "";
        if (in.skip("=")) {
            return in.tree(Kind.DECLARE, name, first, Tree.NONE, type(in)).with("using");
        }
        if (in.skip(separator)) {
            return in.tree(Kind.NAMESPACE, name, first, in.nested(false, () -> namespace(in, first)));
        }
        Tree body = in.at(";") ? Tree.NONE : in.braces(Kind.GROUP, false);
        return name.isEmpty() ? body : in.tree(Kind.NAMESPACE, name, first, body);
    }

    @Override
    Tree simple(TreeParser in) {
        Tree declaration = in.attempt(() -> {
            Tree read = declaration(in);
            return read.part(0).part(1).is(Kind.NONE) && !in.at(";") ? Tree.NONE : read;
        });
        return declaration.is(Kind.NONE) ? in.commas() : declaration;
    }

    @Override
    Tree type(TreeParser in) {
        Token first = in.peek();
        DeclarationHead head = new DeclarationHead(in, separator, Tree.NONE);
        if (head.pieces.isEmpty()) {
            throw in.unexpected();
        }
        Tree type = dimensions(in, first, head.type(in, first));
        return type.is(Kind.POINTER_TYPE) ? type.with(head.words) : type;
    }

    private Tree dimensions(TreeParser in, Token first, Tree element) {
        if (!in.at("[") || in.peek(1).is("[")) {
            return element;
        }
        Tree size = in.list().part(0);
        return in.tree(Kind.ARRAY_TYPE, "", first, in.nested(false, () -> dimensions(in, first, element)), size);
    }

    /** Variables, a function or a class; {@link Tree#NONE} and no move if none is declared here. */
    Tree declaration(TreeParser in) {
        int from = in.index;
        Token first = in.peek();
        Set<String> words = new HashSet<>();
        DeclarationHead.modifiers(in, words);
        Tree defined = new ClassDefinition(this, in).read();
        boolean bareMacro = in.inFunction
                && in.peek(1).startsLine()
                && first.is(first.text().toUpperCase(Locale.ROOT));
        DeclarationHead head = new DeclarationHead(
                in,
                separator,
                defined.is(Kind.NONE)
                        ? defined
                        : in.tree(Kind.TYPE, defined.text, first, TreeParser.implied(defined.text)));
        if (!defined.is(Kind.NONE) && (separator.equals(".") || head.pieces.size() == 1)) {
            in.index = ClassDefinition.endOf(in, from, defined);
            return defined;
        }
        words.addAll(head.words);
        Tree name = head.name();
        boolean isSpecial = !in.inFunction
                && (in.at("~")
                        || name.text.equals("operator")
                        || (in.at("::") && in.peek(1).is("~")));
        if (isSpecial) {
            String special =
                    name.text.equals("operator") ? "operator" + in.next().text() : "~";
            in.passTo("(", ";");
            return function(
                    in,
                    first,
                    TreeParser.implied(special),
                    name.text.equals("operator") ? name.part(0).part(0) : name.part(0),
                    Tree.NONE);
        }
        boolean untyped = head.pieces.isEmpty() && words.isEmpty() && (in.inFunction || !in.at("("));
        boolean pointsToFunction = in.at("(")
                && (in.peek(1).is("*") || in.peek(1).is("&"))
                && in.peek(2).isName()
                && in.peek(in.after(0)).opens();
        if (name.is(Kind.NONE)
                || bareMacro
                || (untyped && !(pointsToFunction && DeclarationHead.isKnownType(in, name)))) {
            in.index = from;
            in.halfClosed = false;
            return Tree.NONE;
        }
        if (pointsToFunction) {
            head.pieces.add(name);
            name = in.tree(Kind.TYPE, in.peek(2).text(), in.peek(2));
            head.marks.add("*");
            in.passTo("=", ";", ",");
        } else if (isFunction(in, head)) {
            return function(in, first, name, name.part(0).part(0), head.type(in, first))
                    .with(words);
        }
        List<Tree> all = new ArrayList<>(
                List.of(variable(in, first, name, head.type(in, first)).with(words)));
        while (in.skip(",")) {
            all.add(further(in, first, head).with(words));
        }
        if (!defined.is(Kind.NONE)) {
            all.add(0, defined);
        }
        return in.tree(Kind.GROUP, "", first, all);
    }

    /** A variable after a comma. In C the stars belong to each name, and elsewhere the brackets to the type. */
    private Tree further(TreeParser in, Token first, DeclarationHead head) {
        List<String> marks = new ArrayList<>(separator.equals(".") ? head.marks : List.of());
        while (in.at("*", "&")) {
            marks.add(in.next().text());
        }
        return variable(in, first, in.namedType(), DeclarationHead.marked(in, first, head.base(in, first), marks));
    }

    /** Round brackets after a name hold parameters, or else the arguments of a constructor. */
    private boolean isFunction(TreeParser in, DeclarationHead head) {
        if (!in.at("(")) {
            return !in.inFunction && separator.equals(".") && in.at("{", "=>");
        }
        Token after = in.peek(in.after(0));
        if (!after.is(";") && !after.is(",")) {
            return true;
        }
        Token inside = in.peek(1);
        boolean isValue = !(inside.isName() || inside.is(")"))
                || (inside.text().matches("[A-Z_0-9]+")
                        && ",)".contains(in.peek(2).text()));
        return head.pieces.isEmpty() || (!in.inFunction && !isValue);
    }

    private Tree variable(TreeParser in, Token first, Tree name, Tree base) {
        Tree type = dimensions(in, first, base);
        while (in.peek().isName() || in.at("[")) {
            in.pass();
            if (in.at("(")) {
                in.pass();
            }
        }
        if (in.at(":") && in.peek(1).type() == Token.Type.NUMBER) {
            in.next();
            type = in.tree(Kind.TYPE, "u" + in.next().text(), first);
        }
        Tree value = Tree.NONE;
        if (in.at("(", "{")) {
            value = in.list();
        } else if (in.skip("=")) {
            value = in.expression();
        }
        return in.tree(Kind.DECLARE, name.text, first, type, value, name.part(0).part(0))
                .namedAt(name.at);
    }

    /** From the parameters on. Without any, it is a property. */
    Tree function(TreeParser in, Token first, Tree name, Tree owner, Tree result) {
        boolean isProperty = !in.at("(");
        List<Tree> parameters = isProperty ? List.of() : parameters(in);
        Set<String> words = new HashSet<>(Set.of(isProperty ? "getter" : ""));
        while (!in.atEnd()
                && !in.at("{", ";", "=>", "=", ":", "}")
                && !(in.peek().startsLine()
                        && result.is(Kind.NONE)
                        && owner.is(Kind.NONE)
                        && !in.peek(1).is("{"))) {
            words.add(in.peek().text());
            in.pass();
        }
        List<Tree> body = new ArrayList<>();
        if (in.at(":")) {
            do {
                in.next();
                Token member = in.peek();
                String initialised = in.namedType(separator).text;
                body.add(in.tree(Kind.KEYED, initialised, member, Tree.NONE, in.skip("=") ? in.value() : in.list()));
            } while (in.at(","));
        }
        if (isProperty
                && in.at("{")
                && List.of("get", "set").contains(in.peek(1).text())) {
            return property(in, first, name, result);
        }
        if (in.skip("=>") || in.at("{")) {
            body.add(in.body());
        } else if (in.at("=")) {
            in.passTo(";");
        }
        return in.tree(
                        Kind.FUNCTION,
                        name.text,
                        first,
                        in.tree(Kind.GROUP, "", first, parameters),
                        body.isEmpty() ? Tree.NONE : in.tree(Kind.GROUP, "", first, body),
                        result,
                        owner)
                .namedAt(name.at)
                .with(words);
    }

    /** A property with a getter of its own is a function, and any other a variable. */
    private Tree property(TreeParser in, Token first, Tree name, Tree type) {
        int after = in.index + in.after(0);
        in.index += 2;
        Tree getter = in.peek(-1).is("get") && (in.skip("=>") || in.at("{")) ? in.body() : Tree.NONE;
        in.index = after;
        return getter.is(Kind.NONE)
                ? variable(in.peek().isName() || in.at("[") ? new TreeParser(List.of(), this) : in, first, name, type)
                : in.tree(Kind.FUNCTION, name.text, first, Tree.NONE, getter, type)
                        .namedAt(name.at)
                        .with("getter");
    }

    List<Tree> parameters(TreeParser in) {
        List<Tree> all = new ArrayList<>();
        for (Tree each : in.separated(
                () -> in.at("{", "[") ? in.tree(Kind.GROUP, "", in.peek(), parameters(in)) : parameter(in))) {
            all.addAll(each.is(Kind.GROUP) ? each.parts : List.of(each));
        }
        return all.size() == 1 && all.get(0).part(0).text.equals("void") ? List.of() : all;
    }

    Tree parameter(TreeParser in) {
        Token first = in.peek();
        DeclarationHead head = new DeclarationHead(in, separator, Tree.NONE);
        boolean unnamed = head.pieces.size() == 1 && separator.equals("::");
        Tree name = unnamed ? Tree.NONE : head.name();
        Tree type = head.type(in, first);
        if (in.at("(")) {
            type = in.tree(Kind.POINTER_TYPE, in.peek(1).text(), first, type);
            name = TreeParser.leaf(Kind.NAME, in.peek(in.after(0) - 2));
            in.pass();
            type = in.at("[")
                    ? in.tree(Kind.POINTER_TYPE, type.text, first, dimensions(in, first, type.part(0)))
                    : type;
        }
        type = dimensions(in, first, type);
        boolean takesRest = in.at("...") || head.marks.contains("...") || head.words.contains("params");
        return in.tree(Kind.DECLARE, name.text, first, type, in.skip("=") ? in.expression() : Tree.NONE)
                .with(head.words)
                .with(List.of(takesRest ? "..." : "", name.part(0).part(0).text));
    }

    @Override
    Tree operand(TreeParser in) {
        Token first = in.peek();
        if (in.skip("new")) {
            return creation(in, first);
        }
        String arrow = language() == Language.JAVA ? "->" : "=>";
        if (separator.equals(".")
                && (first.isName() || first.is("("))
                && in.peek(in.after(0)).is(arrow)
                && !in.peek(-1).is("case")) {
            List<Tree> parameters =
                    first.isName() ? List.of(in.declare(first, in.next(), Tree.NONE, Tree.NONE)) : parameters(in);
            in.next();
            return in.lambda(first, parameters);
        }
        if (!first.is("(") || !in.peek(1).isName()) {
            return Tree.NONE;
        }
        Tree type = in.attempt(() -> {
            in.next();
            Tree read = type(in);
            in.expect(")");
            boolean operandFollows = !in.atEnd()
                    && (in.peek().type() != Token.Type.SYMBOL || in.at("~", "!"))
                    && !in.at("as", "is", "instanceof");
            boolean isType = DeclarationHead.isKnownType(in, read)
                    && (!read.is(Kind.ARRAY_TYPE) || in.at("{") || read.part(1).is(Kind.NONE));
            return operandFollows || in.at("{") || (isType && in.at("(", "-", "+", "&", "*")) ? read : Tree.NONE;
        });
        return type.is(Kind.NONE) ? type : in.tree(Kind.CAST, "", first, type, in.nested(false, in::unary));
    }

    private Tree creation(TreeParser in, Token first) {
        Tree type = in.at("[") ? dimensions(in, first, Tree.NONE) : type(in);
        if (type.is(Kind.ARRAY_TYPE) || in.at("{")) {
            return in.tree(
                    Kind.CAST,
                    "new",
                    first,
                    type,
                    in.at("{", "(") ? in.list() : in.tree(Kind.LIST, "{", first).namedAt(-1));
        }
        List<Tree> parts = new ArrayList<>(List.of(type));
        parts.addAll(in.at("(") ? in.list().parts : List.of());
        parts.addAll(in.at("{") ? in.list().parts : List.of());
        return in.tree(Kind.CALL, "new", first, parts);
    }

    /** Template arguments, as in {@code load<3>()}. */
    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        if (separator.equals(".") && in.skip("as")) {
            return in.tree(Kind.CAST, "", first, type(in), operand);
        }
        if (separator.equals(".") && in.skip("!")) {
            return in.tree(Kind.GROUP, "", first, operand);
        }
        if (!in.at("<") || !(operand.is(Kind.NAME) || operand.is(Kind.MEMBER))) {
            return operand;
        }
        Tree template = in.attempt(() -> {
            Tree read = in.template(first, operand);
            return !in.halfClosed && (in.at("(", "{", separator) || in.at(",", ";", ")", "[")) ? read : Tree.NONE;
        });
        return template.is(Kind.NONE) ? operand : template;
    }
}
