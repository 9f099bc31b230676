package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Expression.HexWords;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Expression.Text;
import dev.inklut.model.source.syntax.NumberLiteral;
import dev.inklut.model.source.syntax.Span;
import dev.inklut.model.source.syntax.StringLiteral;
import dev.inklut.model.source.syntax.Token;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Evaluates numbers and strings, and ties each number to the place that spells it. */
final class Literals {
    private static final Pattern REAL =
            Pattern.compile("((?:\\d[\\d_]*\\.?[\\d_]*|\\.\\d+)(?:[eE][-+]?\\d+)?)_?(|[fFdDlLmM]|f32|f64)");

    private final IdentityHashMap<Tree, Value> constants = new IdentityHashMap<>();

    private final Dialect dialect;
    private final Semantics semantics;
    private final Branches branches;

    Literals(Dialect dialect, Semantics semantics, Branches branches) {
        this.dialect = dialect;
        this.semantics = semantics;
        this.branches = branches;
    }

    Value number(Numeric tree) {
        Value known = constants.get(tree);
        if (known == null) {
            known = parse(tree);
            constants.put(tree, known);
        }
        return known;
    }

    private Value parse(Numeric tree) {
        NumberLiteral literal = NumberLiteral.of(tree.text(), dialect);
        long value = literal == null ? -1 : literal.value();
        if (literal == null || value < 0) {
            Matcher real = REAL.matcher(tree.text());
            if (!real.matches() || tree.text().matches("\\d+")) {
                return new Unknown("'" + tree.text() + "' is not a number that can be read", tree.start());
            }
            Numeral number = Numeral.ofReal(Double.parseDouble(real.group(1).replace("_", "")));
            return (real.group(2).matches("[fF]|f32") ? number.as(NumberType.FLOAT) : number).computedAt(tree, "");
        }

        Site site = tree.written() < 0
                ? new Site(tree.span(), Site.Style.COMPUTED)
                : new Site(new Span(tree.written(), tree.written() + tree.text().length()), Site.Style.LITERAL);
        Numeral number = Numeral.of(value, Origin.at(site, 0, value));
        String suffix = literal.suffix().replace("_", "").toLowerCase(Locale.ROOT);
        if (!semantics.has(LanguageRule.INT_HAS_32_BITS)) {
            NumberType type = suffix.isEmpty() ? null : NumberType.named(suffix, semantics);
            return type == null ? number : number.as(type);
        }
        boolean unsigned = suffix.contains("u")
                || (value >> 31 == 1 && literal.radix() != 10 && semantics.has(LanguageRule.UNSIGNED_LITERALS));
        boolean isLong = suffix.contains("l") || value >> (unsigned || literal.radix() != 10 ? 32 : 31) > 0;
        return number.as(
                isLong || unsigned ? NumberType.integer(isLong ? Long.SIZE : Integer.SIZE, !unsigned) : NumberType.INT);
    }

    /** A character, text, or bytes where the literal is marked as such or spells them as numbers. */
    Value string(Text tree) {
        List<StringLiteral.Unit> units = unitsOf(tree);
        if (units == null) {
            return new Unknown(
                    "a string that is raw, formatted, unclosed or very long cannot be read as bytes", tree.start());
        }
        if (tree.isCharacter() && units.size() == 1) {
            Numeral character = Numeral.of(units.get(0).value());
            return (semantics.has(LanguageRule.CHARACTERS_ARE_BYTES) && character.whole <= Byte.MAX_VALUE
                            ? character.as(NumberType.integer(Byte.SIZE, semantics.has(LanguageRule.SIGNED_CHARACTERS)))
                            : character)
                    .computedAt(tree, "");
        }
        String first = tree.pieces().get(0).text();
        StringBuilder text = new StringBuilder();
        units.forEach(unit -> text.append((char) unit.value()));
        boolean isBytes = first.startsWith("b") || first.startsWith("B") || first.startsWith("\\x", 1);
        return isBytes ? bytes(new TextValue("", tree)) : new TextValue(text.toString(), tree);
    }

    Value hexWords(HexWords tree) {
        List<StringLiteral.Unit> digits = new ArrayList<>();
        for (Token word : tree.words()) {
            for (int at = 0; at < word.text().length(); at++) {
                digits.add(new StringLiteral.Unit(
                        word.text().charAt(at), new Span(word.start() + at, word.start() + at + 1)));
            }
        }
        return hexPairs(tree, digits);
    }

    private @Nullable List<StringLiteral.Unit> unitsOf(Text string) {
        List<StringLiteral.Unit> units = new ArrayList<>();
        for (Token piece : string.pieces()) {
            if (!StringLiteral.read(piece, dialect, units)) {
                return null;
            }
        }
        return units;
    }

    Value bytes(TextValue text) {
        Text tree = text.literal();
        List<StringLiteral.Unit> units = tree == null ? null : unitsOf(tree);
        if (tree == null || units == null) {
            return new Unknown("a string that is put together cannot be read as bytes", -1);
        }
        List<Value> elements = new ArrayList<>();
        units.forEach(unit -> elements.add(
                Numeral.of(unit.value(), Origin.at(new Site(unit.span(), Site.Style.ESCAPE), 0, unit.value()))));
        Token last = tree.pieces().get(tree.pieces().size() - 1);
        ListValue list = byteList(
                elements,
                last.written() < 0 ? Site.NOWHERE : Site.after(last.end() - 1, elements.size(), Site.Style.ESCAPE, ""));
        list.memory.brackets = "b\" \"";
        return list;
    }

    private ListValue byteList(List<Value> elements, Site end) {
        ListValue list = ListValue.of(elements, branches);
        list.memory.element = NumberType.BYTE;
        list.memory.end = end;
        list.memory.isLoose = true;
        list.memory.isReadOnly = true;
        return list;
    }

    /** The bytes that a string of hex digits spells, as for Python's {@code bytes.fromhex}. */
    @Nullable
    Value fromHex(TextValue text) {
        Text tree = text.literal();
        List<StringLiteral.Unit> units = tree == null ? null : unitsOf(tree);
        return tree == null || units == null
                ? null
                : hexPairs(
                        tree,
                        units.stream()
                                .filter(unit -> !Character.isWhitespace(unit.value()))
                                .toList());
    }

    private Value hexPairs(Tree tree, List<StringLiteral.Unit> digits) {
        if (digits.size() % 2 != 0 || !digits.stream().allMatch(digit -> HexFormat.isHexDigit(digit.value()))) {
            return new Unknown("it is not pairs of hex digits", tree.start());
        }
        List<Value> elements = new ArrayList<>();
        for (int index = 0; index < digits.size(); index += 2) {
            Span pair = new Span(
                    digits.get(index).span().start(),
                    digits.get(index + 1).span().end());
            int value = 16 * HexFormat.fromHexDigit(digits.get(index).value())
                    + HexFormat.fromHexDigit(digits.get(index + 1).value());
            elements.add(Numeral.of(
                    value,
                    Origin.at(
                            pair.end() - pair.start() == 2 ? new Site(pair, Site.Style.HEX_PAIR) : Site.NOWHERE,
                            0,
                            value)));
        }
        ListValue list = byteList(
                elements,
                digits.isEmpty()
                        ? Site.NOWHERE
                        : Site.after(
                                digits.get(digits.size() - 1).span().end(), elements.size(), Site.Style.HEX_PAIR, " "));
        list.memory.isReadOnly = false;
        return list;
    }

    /** Numbers that one expression gives, such as {@code [0] * 5}. To change one of them, all are written out. */
    List<Value> spelledBy(Span span, String brackets, List<Value> elements) {
        if (elements.stream().anyMatch(each -> !(each instanceof Numeral))) {
            return elements;
        }
        int space = brackets.indexOf(' ');
        Site site = new Site(span, brackets.endsWith("\"") ? Site.Style.ESCAPE : Site.Style.COMPUTED)
                .around(brackets.substring(0, space), brackets.substring(space + 1));
        List<Value> spelled = new ArrayList<>();
        for (Value each : elements) {
            Numeral number = (Numeral) each;

            spelled.add(span.start() < 0 ? number : number.from(Origin.at(site, spelled.size(), number.whole)));
            site.values.add((int) number.whole & 0xFF);
        }
        return spelled;
    }

    /** The elements that one macro gives all stand where the macro does, and are changed together. */
    List<Value> grouped(List<Value> elements) {
        for (int from = 0, to = 1; from < elements.size(); from = to++) {
            Span span = macroAt(elements.get(from));
            while (to < elements.size()
                    && span.start() >= 0
                    && macroAt(elements.get(to)).start() == span.start()) {
                to++;
            }
            if (to > from + 1) {
                Collections.copy(
                        elements.subList(from, to), spelledBy(span, " ", List.copyOf(elements.subList(from, to))));
            }
        }
        return elements;
    }

    private static Span macroAt(Value element) {
        Origin origin = element instanceof Numeral number ? number.origin : Origin.NONE;
        return origin.site().style == Site.Style.COMPUTED
                        && !origin.travels()
                        && origin.site().values.isEmpty()
                        && origin.place() >= 0
                ? origin.site().span
                : Span.NOWHERE;
    }
}
