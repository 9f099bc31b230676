package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Bracket;
import dev.inklut.model.source.syntax.Expression.HexWords;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Devicetree. A node is a struct, and its properties and children are the fields. */
final class DevicetreeDialect extends Dialect {
    DevicetreeDialect() {
        super(
                "dts dtsi overlay",
                C_OPERATORS,
                "=\\s*\\[(\\s*+\\p{XDigit}{2}){6}",
                Trait.PREPROCESSED,
                Trait.OCTAL_ZERO,
                Trait.OCTAL_ESCAPES);
    }

    @Override
    public Language language() {
        return Language.DEVICETREE;
    }

    @Override
    Linking linking() {
        return Linking.NONE;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        Property node = entry(in);
        return new Variable(
                node.name(), first.start(), Tree.NONE, node.value(), Tree.NONE, Set.of(), "", in.from(first));
    }

    private Property entry(TreeParser in) {
        Token first = in.peek();
        StringBuilder name = new StringBuilder();
        while (!in.atEnd() && !in.at("{", "=", ";", "}")) {
            name.append(in.next().text());
        }
        Tree value = Tree.NONE;
        if (in.skip("{")) {
            List<Tree> entries = new ArrayList<>();
            while (!in.skip("}") && !in.atEnd()) {
                entries.add(in.nested(false, () -> entry(in)));
            }
            value = new Items(Bracket.CURLY, entries, -1, in.from(first));
        } else if (in.skip("=")) {
            value = in.attempt(() -> property(in));
            in.passTo(";");
        }
        if (!in.skip(";") && name.isEmpty() && value.isNone()) {
            throw in.unexpected();
        }
        return new Property(name.toString().replaceAll(".*:|@.*|[^\\w-]", ""), value, in.from(first));
    }

    /** Bytes as {@code [17 3c]}, cells as {@code <0x28>}, or a string. */
    private Tree property(TreeParser in) {
        if (in.peek().type() == Token.Type.STRING) {
            return in.unary();
        }
        in.passTo("[", "<", ";");
        Token first = in.next();
        List<Token> words = new ArrayList<>();
        List<Tree> items = new ArrayList<>();
        while (!in.skip(first.is("[") ? "]" : ">")) {
            if (in.atEnd() || first.is(";")) {
                in.index--;
                throw in.unexpected();
            }
            if (first.is("[")) {
                words.add(in.next());
            } else if (in.at("(")) {
                items.add(in.list().first());
            } else {
                items.add(in.peek().isName() ? TreeParser.nameOf(in.next()) : TreeParser.numberOf(in.next()));
            }
        }
        if (first.is("[")) {
            return new HexWords(words, in.from(first));
        }
        return items.size() == 1 ? items.get(0) : new Items(Bracket.SQUARE, items, -1, in.from(first));
    }
}
