package dev.inklut.model.source.find;

import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.outline.ByteArray;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A command as the source gives it.
 *
 * @param code -1 if it is not known
 * @param arrays those that its data comes from
 * @param origin whether the data is written out
 */
record Sent(int code, int offset, List<Datum> data, List<ByteArray> arrays, Origin origin) {
    /** The longest that one table of a set is written. */
    static final int LONGEST_OF_SET = 64;

    enum Origin {
        WRITTEN,
        RETURNED,
        BUILT
    }

    static Sent of(int code, int offset, List<Operand> operands) {
        return new Sent(code, offset, List.of(), List.of(), Origin.WRITTEN).with(operands);
    }

    /** With more data. A picture's bytes are of no use, so there is a limit. */
    Sent with(List<Operand> operands) {
        if (data.size() > 400) {
            return this;
        }
        List<Datum> longer = new ArrayList<>(data);
        Set<ByteArray> from = new LinkedHashSet<>(arrays);
        Origin worst = origin;
        Deque<Operand> left = new ArrayDeque<>(operands);
        for (int taken = 0; !left.isEmpty() && taken < 2000; taken++) {
            Operand operand = left.pop();
            if (operand instanceof Operand.Numeral number) {
                longer.add(number.cell());
                Optional.ofNullable(number.element()).ifPresent(bytes -> from.add(bytes.array()));
            } else if (operand instanceof Operand.Bytes bytes) {
                longer.addAll(bytes.cells());
                from.add(bytes.array());
            } else if (operand instanceof Operand.Items list) {
                worst = list.built() ? Origin.BUILT : worst;
                IntStream.range(0, list.items().size())
                        .forEach(
                                index -> left.push(list.items().get(list.items().size() - 1 - index)));
            } else {
                longer.add(Datum.Plain.UNKNOWN);
                worst = operand.equals(Operand.RESULT) && worst == Origin.WRITTEN ? Origin.RETURNED : worst;
            }
        }
        return new Sent(code, offset, longer, List.copyOf(from), worst);
    }

    /** A table of a set as its whole array, with room to grow, whatever part of it the driver sends or pads. */
    Sent whole() {
        if (arrays.size() != 1 || data.isEmpty() || origin != Origin.WRITTEN) {
            return this;
        }
        ByteArray array = arrays.get(0);
        int from = array.cells.indexOf(data.get(0));
        if (from < 0 || from > 1 || array.cells.size() > LONGEST_OF_SET) {
            return this;
        }
        return new Sent(
                code,
                offset,
                List.copyOf(array.withRoom(LONGEST_OF_SET + 1).subList(from, LONGEST_OF_SET)),
                arrays,
                origin);
    }

    /** Whether the data is a buffer, which the code fills before it is sent. */
    boolean isBuffer() {
        return origin == Origin.BUILT
                || (!arrays.isEmpty()
                        && arrays.stream()
                                .allMatch(array -> array.declaration.numbers <= 2
                                        && array.cells.size() >= 6
                                        && array.cells.stream().allMatch(cell -> cell.is(0))));
    }

    /** Where its first byte is written; -1 if nowhere. */
    long place() {
        return !data.isEmpty() && data.get(0) instanceof Site.Cell cell ? cell.place() : -1;
    }

    Command command() {
        return new Command(code, data);
    }
}
