package dev.inklut.model.source.syntax;

import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayList;
import java.util.List;

/** Devicetree. A node is a struct, and its properties and children are the fields. */
final class DevicetreeDialect extends Dialect {
    DevicetreeDialect() {
        super(
                "dts dtsi overlay",
                C_OPERATORS,
                "=\\s*\\[(\\s*+\\p{XDigit}{2}){6}",
                Trait.PREPROCESSED,
                Trait.OCTAL_ZERO);
    }

    @Override
    public Language language() {
        return Language.DEVICETREE;
    }

    @Override
    Tree statement(TreeParser in) {
        Token first = in.peek();
        Tree node = entry(in);
        return in.tree(Kind.DECLARE, node.text, first, Tree.NONE, node.part(1));
    }

    private Tree entry(TreeParser in) {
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
            value = in.tree(Kind.LIST, "{", first, entries);
        } else if (in.skip("=")) {
            value = in.attempt(() -> property(in));
            in.passTo(";");
        }
        if (!in.skip(";") && name.isEmpty() && value.is(Kind.NONE)) {
            throw in.unexpected();
        }
        return in.tree(Kind.KEYED, name.toString().replaceAll(".*:|@.*|[^\\w-]", ""), first, Tree.NONE, value)
                .with("node");
    }

    /** Bytes as {@code [17 3c]}, cells as {@code <0x28>}, or a string. */
    private Tree property(TreeParser in) {
        if (in.peek().type() == Token.Type.STRING) {
            return in.unary();
        }
        in.passTo("[", "<", ";");
        Token first = in.next();
        List<Tree> items = new ArrayList<>();
        while (!in.skip(first.is("[") ? "]" : ">")) {
            if (in.atEnd() || first.is(";")) {
                in.index--;
                throw in.unexpected();
            }
            if (first.is("[")) {
                items.add(TreeParser.leaf(Kind.STRING, in.next()));
            } else {
                items.add(
                        in.at("(")
                                ? in.list().part(0)
                                : TreeParser.leaf(in.peek().isName() ? Kind.NAME : Kind.NUMBER, in.next()));
            }
        }
        if (first.is("[")) {
            return in.tree(Kind.STRING, "", first, items).with("hex");
        }
        return items.size() == 1
                ? items.get(0)
                : in.tree(Kind.LIST, "<", first, items).namedAt(-1);
    }
}
