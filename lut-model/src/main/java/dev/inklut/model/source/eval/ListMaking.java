package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The built-in functions that make lists. Each gives null where it cannot be followed. */
record ListMaking(Branches branches, Copies copies, Literals literals, Operators operators) {

    private static final Pattern PACKED = Pattern.compile("(\\d{0,3})([bBhHiI])");

    @Nullable
    Value call(BuiltIn.Make function, BuiltInCall call) {
        Value first = call.first().dereferenced();
        Tree tree = call.tree();
        return switch (function) {
            case BYTES, BYTE_ARRAY, LIST, TUPLE -> converted(function, first, call);
            case TYPED_ARRAY -> first instanceof TextValue ? converted(BuiltIn.Make.LIST, call.at(0), call) : null;
            case OF_ARGUMENTS -> ListValue.of(call.all(), branches);
            case ZEROS -> filled(call.count(0), Numeral.of(0));
            case MALLOC ->
                filled(BuiltInCall.countOf(first), new Unknown("it is given its value at run time", tree.start()));
            case CALLOC -> call.count(0) < 0 ? null : filled(BuiltInCall.countOf(first) * call.count(0), Numeral.of(0));
            case RANGE ->
                call.rest().isEmpty()
                        ? operators.range(Numeral.of(0), first, Numeral.of(1), tree)
                        : operators.range(first, call.at(0), call.rest().size() > 1 ? call.at(1) : Numeral.of(1), tree);
            case FROM_HEX -> first instanceof TextValue text ? literals.fromHex(text) : null;
            case JOIN ->
                first instanceof ListValue glue && glue.content().size() == 0
                        ? ListValue.joined(call.at(0).iterated(), branches)
                        : null;
            case PACK -> first instanceof TextValue format ? packed(format.text(), call.rest(), tree) : null;
            case TO_BYTES ->
                call.count(0) > 0 && call.count(0) < 3 && call.at(1) instanceof TextValue order
                        ? packed(
                                (order.text().equals("big") ? ">" : "<") + (call.count(0) == 1 ? "B" : "H"),
                                List.of(first),
                                tree)
                        : null;
        };
    }

    /** A list of one sort from another list, from a string, or from a count of zeros. */
    private @Nullable Value converted(BuiltIn.Make sort, Value from, BuiltInCall call) {
        boolean isBytes = sort == BuiltIn.Make.BYTES || sort == BuiltIn.Make.BYTE_ARRAY;
        if (from instanceof TextValue text && text.literal() != null) {
            return call.at(0) instanceof TextValue form && form.text().equals("hex")
                    ? literals.fromHex(text)
                    : literals.bytes(text);
        }
        String brackets = sort == BuiltIn.Make.LIST ? "[ ]" : call.name() + "([ ])";
        int zeros = from == TextValue.ABSENT ? 0 : BuiltInCall.countOf(from);
        if (!(from instanceof ListValue) && (zeros < 0 || (zeros > 0 && !isBytes))) {
            return null;
        }
        ListValue made = from instanceof ListValue
                ? (ListValue) copies.copy(from, false)
                : ListValue.of(
                        literals.spelledBy(call.tree().span(), brackets, Collections.nCopies(zeros, Numeral.of(0))),
                        branches);
        made.memory.element = isBytes ? NumberType.BYTE : null;
        made.memory.brackets = brackets;
        made.memory.isReadOnly = sort == BuiltIn.Make.BYTES || sort == BuiltIn.Make.TUPLE;
        return made;
    }

    private @Nullable Value filled(int size, Value element) {
        return size < 0 || size > ListValue.LONGEST_MADE
                ? null
                : ListValue.of(Collections.nCopies(size, element), branches);
    }

    /** Python's {@code struct.pack}, for whole numbers. */
    private @Nullable Value packed(String format, List<Value> numbers, Tree tree) {
        if (!format.matches("[<>!=]?(" + PACKED.pattern() + "){1,50}")) {
            return null;
        }
        List<Value> bytes = new ArrayList<>();
        int next = 0;
        for (MatchResult field : PACKED.matcher(format).results().toList()) {
            int width = 1 << "bhi".indexOf(field.group(2).toLowerCase(Locale.ROOT));
            for (int times = field.group(1).isEmpty() ? 1 : Integer.parseInt(field.group(1));
                    times > 0 && next < numbers.size();
                    times--, next++) {
                for (int part = 0; part < width; part++) {
                    Value shift = Numeral.of(Byte.SIZE * (long) (format.matches("[>!].*") ? width - 1 - part : part));
                    Value shifted = operators.apply(">>", numbers.get(next).travelling(), shift, tree);
                    bytes.add(width == 1 ? numbers.get(next) : operators.apply("&", shifted, Numeral.of(0xFF), tree));
                }
            }
        }
        return ListValue.of(bytes, branches);
    }
}
