package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Namespace;
import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.Initialiser;
import dev.inklut.model.source.syntax.TypeName.ArrayType;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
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
        if (!control.isNone()) {
            return control;
        }
        Tree declaration = declaration(in);
        boolean hasEnded = in.peek(-1).is("}") && !declaration.isNone() && !in.at(";");
        return hasEnded ? declaration : in.ended(declaration.isNone() ? in.commas() : declaration);
    }

    private Tree namespace(TreeParser in, Token first) {
        String name = in.peek().isName() ? in.next().text() : "";
        if (in.skip("=")) {
            return imported(name, type(in), in.from(first));
        }
        if (in.skip(separator)) {
            return new Namespace(name, in.nested(false, () -> namespace(in, first)), in.from(first));
        }
        Tree body = in.at(";") ? Tree.NONE : in.members();
        return name.isEmpty() ? body : new Namespace(name, body, in.from(first));
    }

    static Tree imported(String name, Tree original, Span span) {
        return new Variable(name, span.start(), Tree.NONE, original, Tree.NONE, Set.of(Modifier.IMPORTED), "", span);
    }

    @Override
    Tree simple(TreeParser in) {
        Tree declaration = in.attempt(() -> {
            Tree read = declaration(in);
            boolean hasValue = read instanceof Group all
                    && all.statements().get(0) instanceof Variable first
                    && !first.value().isNone();
            return hasValue || in.at(";") ? read : Tree.NONE;
        });
        return declaration.isNone() ? in.commas() : declaration;
    }

    @Override
    Tree type(TreeParser in) {
        Token first = in.peek();
        DeclarationHead head = new DeclarationHead(in, separator, null);
        if (head.pieces.isEmpty()) {
            throw in.unexpected();
        }
        Tree type = dimensions(in, first, head.type(in, first));
        return type instanceof PointerType pointer
                ? new PointerType(pointer.target(), pointer.isReference(), head.words.contains("const"), pointer.span())
                : type;
    }

    private Tree dimensions(TreeParser in, Token first, Tree element) {
        if (!in.at("[") || in.peek(1).is("[")) {
            return element;
        }
        Tree size = in.list().first();
        return new ArrayType(in.nested(false, () -> dimensions(in, first, element)), size, false, in.from(first));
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
                defined.isNone()
                        ? null
                        : new NamedType(
                                defined.name(),
                                first.start(),
                                TreeParser.implied(defined.name()),
                                List.of(),
                                in.from(first)));
        if (!defined.isNone() && (separator.equals(".") || head.pieces.size() == 1)) {
            in.index = ClassDefinition.endOf(in, from);
            return defined;
        }
        words.addAll(head.words);
        NamedType name = head.name();
        boolean isOperator = name.name().equals("operator");
        if (!in.inFunction
                && (isOperator || in.at("~") || (in.at("::") && in.peek(1).is("~")))) {
            String special = isOperator ? "operator" + in.next().text() : "~";
            in.passTo("(", ";");
            return function(
                    in,
                    first,
                    NamedType.builtIn(special, Span.NOWHERE),
                    isOperator ? name.qualifier() : name.path(),
                    Tree.NONE);
        }
        boolean untyped = head.pieces.isEmpty() && words.isEmpty() && (in.inFunction || !in.at("("));
        boolean pointsToFunction = in.at("(")
                && (in.peek(1).is("*") || in.peek(1).is("&"))
                && in.peek(2).isName()
                && in.peek(in.after(0)).opens();
        if (name.name().isEmpty()
                || bareMacro
                || (untyped && !(pointsToFunction && DeclarationHead.isKnownType(in, name)))) {
            in.index = from;
            in.halfClosed = false;
            return Tree.NONE;
        }
        if (pointsToFunction) {
            head.pieces.add(name);
            Token pointer = in.peek(in.peek(2).is("const") ? 3 : 2);
            name = NamedType.builtIn(pointer.text(), pointer.span());
            head.marks.add("*");
            in.passTo("=", ";", ",");
        } else if (isFunction(in, head)) {
            return modified(
                    function(in, first, name, name.qualifier(), head.type(in, first)), Modifier.spelledBy(words));
        }
        List<Tree> all = new ArrayList<>(
                List.of(variable(in, first, name, head.type(in, first)).with(Modifier.spelledBy(words))));
        while (in.skip(",")) {
            all.add(further(in, first, head).with(Modifier.spelledBy(words)));
        }
        if (!defined.isNone()) {
            all.add(0, defined);
        }
        return new Group(all, in.from(first));
    }

    private static Tree modified(Tree member, Set<Modifier> modifiers) {
        return member instanceof Function function ? function.with(modifiers) : ((Variable) member).with(modifiers);
    }

    /** A variable after a comma. In C the stars belong to each name, and elsewhere the brackets to the type. */
    private Variable further(TreeParser in, Token first, DeclarationHead head) {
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

    private Variable variable(TreeParser in, Token first, NamedType name, Tree base) {
        Tree type = dimensions(in, first, base);
        while (in.peek().isName() || in.at("[")) {
            in.pass();
            if (in.at("(")) {
                in.pass();
            }
        }
        if (in.at(":") && in.peek(1).type() == Token.Type.NUMBER) {
            in.next();
            type = NamedType.builtIn("u" + in.next().text(), in.from(first));
        }
        Tree value = Tree.NONE;
        if (in.at("(", "{")) {
            value = in.list();
        } else if (in.skip("=")) {
            value = in.expression();
        }
        return new Variable(name.name(), name.nameAt(), type, value, name.qualifier(), Set.of(), "", in.from(first));
    }

    /** From the parameters on. Without any, it is a property. */
    private Tree function(TreeParser in, Token first, NamedType name, Tree owner, Tree result) {
        boolean isProperty = !in.at("(");
        List<Parameter> parameters = isProperty ? List.of() : parameters(in);
        Set<String> words = new HashSet<>();
        while (!in.atEnd()
                && !in.at("{", ";", "=>", "=", ":", "}")
                && !(in.peek().startsLine()
                        && result.isNone()
                        && owner.isNone()
                        && !in.peek(1).is("{"))) {
            words.add(in.peek().text());
            in.pass();
        }
        List<Tree> body = new ArrayList<>();
        if (in.at(":")) {
            do {
                in.next();
                Token member = in.peek();
                String initialised = in.namedType(separator).name();
                body.add(new Initialiser(initialised, in.skip("=") ? in.value() : in.list(), in.from(member)));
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
        Set<Modifier> modifiers = Modifier.union(Modifier.spelledBy(words), Modifier.GETTER.onlyIf(isProperty));
        return new Function(
                name.name(),
                name.nameAt(),
                parameters,
                body.isEmpty() ? Tree.NONE : new Group(body, in.from(first)),
                result,
                owner,
                List.of(),
                modifiers,
                in.from(first));
    }

    /** A property with a getter of its own is a function, and any other a variable. */
    private Tree property(TreeParser in, Token first, NamedType name, Tree type) {
        int after = in.index + in.after(0);
        in.index += 2;
        Tree getter = in.peek(-1).is("get") && (in.skip("=>") || in.at("{")) ? in.body() : Tree.NONE;
        in.index = after;
        return getter.isNone()
                ? variable(in.peek().isName() || in.at("[") ? new TreeParser(List.of(), this) : in, first, name, type)
                : new Function(
                        name.name(),
                        name.nameAt(),
                        List.of(),
                        getter,
                        type,
                        Tree.NONE,
                        List.of(),
                        Set.of(Modifier.GETTER),
                        in.from(first));
    }

    /** Optional and named parameters stand in brackets of their own. */
    List<Parameter> parameters(TreeParser in) {
        List<Tree> parsed = new ArrayList<>();
        for (Tree each : in.separated(
                () -> in.at("{", "[") ? new Group(List.copyOf(parameters(in)), Span.NOWHERE) : parameter(in))) {
            parsed.addAll(each instanceof Group several ? several.statements() : List.of(each));
        }
        List<Parameter> all = Parameter.among(parsed);
        return all.size() == 1 && all.get(0).type().name().equals("void") ? List.of() : all;
    }

    private Tree parameter(TreeParser in) {
        Token first = in.peek();
        DeclarationHead head = new DeclarationHead(in, separator, null);
        NamedType declared = head.pieces.size() == 1 && separator.equals("::") ? NamedType.UNNAMED : head.name();
        String name = declared.name();
        Tree type = head.type(in, first);
        if (in.at("(")) {
            boolean isReference = in.peek(1).is("&");
            name = in.peek(in.after(0) - 2).text();
            in.pass();
            type = new PointerType(dimensions(in, first, type), isReference, false, in.from(first));
        }
        type = dimensions(in, first, type);
        boolean takesRest = in.at("...") || head.marks.contains("...") || head.words.contains("params");
        Set<Modifier> modifiers = Modifier.union(
                Modifier.spelledBy(head.words),
                Modifier.FILLS_FIELD.onlyIf(declared.qualifier().name().equals("this")));
        return new Parameter(
                name,
                takesRest ? Takes.THE_REST : Takes.ONE,
                type,
                in.skip("=") ? in.expression() : Tree.NONE,
                modifiers,
                in.from(first));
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
            List<Parameter> parameters = first.isName() ? List.of(Parameter.untyped(in.next())) : parameters(in);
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
                    && (!(read instanceof ArrayType array)
                            || in.at("{")
                            || array.size().isNone());
            return operandFollows || in.at("{") || (isType && in.at("(", "-", "+", "&", "*")) ? read : Tree.NONE;
        });
        return type.isNone() ? type : new Cast(type, in.nested(false, in::unary), in.from(first));
    }

    private Tree creation(TreeParser in, Token first) {
        Tree type = in.at("[") ? dimensions(in, first, Tree.NONE) : type(in);
        if (type instanceof ArrayType || in.at("{")) {
            return new Cast(
                    type,
                    in.at("{", "(") ? in.list() : new Items(Bracket.CURLY, List.of(), -1, in.from(first)),
                    in.from(first));
        }
        List<Tree> arguments = new ArrayList<>(in.at("(") ? in.list().items() : List.of());
        arguments.addAll(in.at("{") ? in.list().items() : List.of());
        return new Call(type, arguments, true, in.from(first));
    }

    /** Template arguments, as in {@code load<3>()}. */
    @Override
    Tree suffix(TreeParser in, Token first, Tree operand) {
        if (separator.equals(".") && in.skip("as")) {
            return new Cast(type(in), operand, in.from(first));
        }
        if (separator.equals(".") && in.skip("!")) {
            return in.group(first, operand);
        }
        if (!in.at("<") || !(operand instanceof Name || operand instanceof Member)) {
            return operand;
        }
        Tree template = in.attempt(() -> {
            Tree read = in.template(first, operand);
            return !in.halfClosed && (in.at("(", "{", separator) || in.at(",", ";", ")", "[")) ? read : Tree.NONE;
        });
        return template.isNone() ? operand : template;
    }
}
