package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Span;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Makes an array of a declared type from a literal: with its designators, its left-out braces and its implied zeros. */
record ArrayInitializer(
        Semantics semantics,
        Budget budget,
        Branches branches,
        Literals literals,
        Definitions definitions,
        ElementMaker maker,
        DeclaredType type,
        Tree tree) {
    private static final int LONGEST = 20_000;

    /** Gives the elements, which may be arrays or structs themselves. */
    interface ElementMaker {
        Value convert(Value value, DeclaredType type, Tree tree);

        Value initial(DeclaredType type, boolean zeroed, Tree tree);
    }

    Value of(Value literal) {
        if (type.length() > LONGEST
                || (type.length() > ListValue.LONGEST_MADE
                        && literal instanceof ListValue list
                        && list.content().size() < 2)) {
            return new Unknown(SourceSet.TOO_LONG, tree.start());
        }
        ListValue given = literal instanceof ListValue list ? list : designated((Scope) literal);
        List<Value> items = given.content().all();
        // A std::array may have a second pair of braces.
        if (items.size() == 1
                && items.get(0) instanceof ListValue inner
                && inner.memory.isLoose
                && (type.inner().number() != null || isDoubled(inner))) {
            return of(inner);
        }
        if (given.memory.brackets.startsWith("(") && semantics.has(LanguageRule.C_INITIALIZERS)) {
            return constructed(items);
        }
        List<Value> elements = new ArrayList<>();
        int row = type.inner().length();
        boolean lacksBraces =
                row > 0 && type.inner().inner().number() != null && !items.isEmpty() && items.get(0) instanceof Numeral;
        for (int index = 0; index < items.size(); index += lacksBraces ? row : 1) {
            elements.add(element(
                    lacksBraces ? loose(items.subList(index, Math.min(items.size(), index + row))) : items.get(index)));
        }
        if (type.length() >= 0 && elements.size() > type.length()) {
            return new Unknown(
                    "it is declared with " + type.length() + " elements, but has " + elements.size(), tree.start());
        }
        Site end = given.memory.end;
        end.declared = end == Site.NOWHERE ? 0 : Math.max(type.length(), elements.size());
        end.size = end == Site.NOWHERE ? Span.NOWHERE : type.size().span();
        Omissions omissions =
                literal == given && end != Site.NOWHERE && semantics.has(LanguageRule.C_INITIALIZERS) && !lacksBraces
                        ? new Omissions(branches, end.span.start(), items.isEmpty())
                        : null;
        for (int zero = 0; elements.size() < type.length() && budget.spend(1); zero++) {
            Value implied = maker.initial(type.inner(), true, tree);
            if (omissions != null && !(implied instanceof Numeral) && Omissions.isLeftOut(implied)) {
                implied = omissions.next(implied, "");
            }
            boolean isNumber = implied instanceof Numeral || type.inner().isAny();
            Numeral number = implied instanceof Numeral typed ? typed : Numeral.of(0);
            elements.add(
                    isNumber
                            ? number.from(
                                    literal == given ? Origin.at(end, zero, 0) : gap((Scope) literal, elements.size()))
                            : implied);
        }
        ListValue array = typed(elements);
        array.memory.end = end;
        array.memory.definition = given.memory.definition;
        definitions.supersede(given, array);
        return array;
    }

    private ListValue typed(List<Value> elements) {
        ListValue array = ListValue.of(elements, branches);
        array.memory.element = type.inner().number();
        array.memory.isValue = type.form() == DeclaredType.Form.VALUE_ARRAY;
        array.memory.type = type.named();
        return array;
    }

    private boolean isDoubled(ListValue inner) {
        boolean holdsLists =
                !inner.content().all().isEmpty() && inner.content().all().get(0) instanceof ListValue;
        return type.form() == DeclaredType.Form.VALUE_ARRAY && semantics.has(LanguageRule.C_INITIALIZERS) && holdsLists;
    }

    private ListValue loose(List<Value> elements) {
        ListValue list = ListValue.of(List.copyOf(elements), branches);
        list.memory.isLoose = true;
        return list;
    }

    /** A literal that does not fit is a slip, though a compiler may cut it to size. */
    private Value element(Value item) {
        NumberType number = type.inner().number();
        if (item instanceof Numeral literal
                && number != null
                && number.bits() == Byte.SIZE
                && literal.origin.site().style == Site.Style.LITERAL
                && literal.origin.via() == null
                && !literal.origin.travels()
                && literal.whole > 0xFF) {
            return new Unknown(
                    literal.whole + " does not fit in a byte",
                    literal.origin.site().span.start());
        }
        return maker.convert(item, type.inner(), tree);
    }

    /** A vector from a count and a value, or from two iterators. */
    private Value constructed(List<Value> arguments) {
        Value first = arguments.isEmpty() ? TextValue.ABSENT : arguments.get(0).dereferenced();
        Value second = arguments.size() < 2 ? Numeral.of(0) : arguments.get(1);
        List<Value> elements =
                first instanceof Numeral count && count.whole >= 0 && count.whole <= ListValue.LONGEST_MADE
                        ? literals.spelledBy(Span.NOWHERE, "[ ]", Collections.nCopies((int) count.whole, second))
                        : null;
        ListValue range = first instanceof ListValue from ? from.upTo(second.dereferenced()) : null;
        elements = range == null ? elements : range.content().elements();
        return elements == null
                ? new Unknown("how it is made cannot be followed", tree.start())
                : typed(elements.stream()
                        .map(each -> element(each.travelling()))
                        .toList());
    }

    private ListValue designated(Scope entries) {
        List<Value> elements = new ArrayList<>();
        int next = 0;
        for (Map.Entry<String, Value> entry : entries.values().entrySet()) {
            Value key = entry.getKey().startsWith("+") ? Numeral.of(next) : entries.keys.get(entry.getKey());
            // A range of indices gives them all one value.
            for (Value each : key instanceof ListValue range ? range.content().all() : Collections.singletonList(key)) {
                if (!(each instanceof Numeral index) || index.whole < 0 || index.whole > LONGEST) {
                    return loose(List.of(
                            new Unknown("the index of one of its elements is not known", entries.tree.start())));
                }
                while (elements.size() <= index.whole) {
                    elements.add(
                            type.inner().isArray() ? loose(List.of()) : Numeral.of(0, gap(entries, elements.size())));
                }
                elements.set((int) index.whole, entry.getValue());
                next = (int) index.whole + 1;
            }
        }
        return loose(literals.grouped(elements));
    }

    /** An element that no designator gives can be given by one more, at the end. */
    private Origin gap(Scope entries, int index) {
        int tail = entries.tree instanceof Items items ? items.tail() : -1;
        String designator = semantics.has(LanguageRule.C_INITIALIZERS) ? ", [" + index + "] = " : ", " + index + ": ";
        return Origin.at(new Site(new Span(tail, tail), Site.Style.LITERAL).around(designator, ""), index, 0);
    }
}
