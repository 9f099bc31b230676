package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.SourceByte;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one command uploads.
 *
 * @param bytes what is sent; for an array that is sent from its start, all that the table may take from there
 * @param sent how many of them are sent
 */
record UploadedTable(
        SentCommand command,
        List<SourceByte> bytes,
        int sent,
        @Nullable NamedArray array) {

    static UploadedTable of(SentCommand command, ChipFamily family, ArrayCatalog catalog) {
        List<SourceByte> bytes = SourceByte.of(command.data());
        int first = IntStream.range(0, bytes.size())
                .filter(index -> homeOf(bytes.get(index)) != null)
                .findFirst()
                .orElse(-1);
        if (first < 0) {
            return new UploadedTable(command, bytes, bytes.size(), catalog.of(bytes));
        }
        ListValue.Content home = requireNonNull(homeOf(bytes.get(first))).whole();
        int from = requireNonNull(bytes.get(first).number).position - first;
        int sent = 0;
        for (int index = 0; from >= 0 && index < bytes.size() && from + index < home.size(); index++) {
            SourceByte each = bytes.get(index);
            SourceByte written = SourceByte.of(home.get(from + index));
            // A byte that is put in the place of one of the array's is shown as that one, and is uncertain.
            if (each.unknown != null && !each.isKnown() && written.number != null) {
                bytes.set(index, SourceByte.of(each.unknown.replacing(written.number)));
            }
            sent = bytes.get(index).isSame(written) || each.unknown != null ? index + 1 : sent;
        }
        int rest = home.size() - from;
        boolean padsWithZeros = bytes.stream().skip(sent).allMatch(each -> each.is(0) && homeOf(each) == null);
        boolean isWholeArray = from >= 0
                && from <= 1
                && padsWithZeros
                && (family == ChipFamily.ONE_TABLE
                        ? Chips.isOneTableLength(rest) && sent == bytes.size()
                        : rest <= NamedArray.LONGEST_OF_SET);
        List<SourceByte> whole = isWholeArray ? NamedArray.withRoom(home, from) : List.of();
        List<SourceByte> unsent = whole.subList(
                Math.min(sent, whole.size()),
                family == ChipFamily.ONE_TABLE ? Math.min(rest, whole.size()) : whole.size());
        if (!isWholeArray
                || (family == ChipFamily.FIVE_TABLES && unsent.stream().anyMatch(each -> !each.is(0)))) {
            return new UploadedTable(command, bytes, bytes.size(), catalog.of(bytes));
        }
        return new UploadedTable(
                command,
                Stream.concat(bytes.stream().limit(sent), unsent.stream()).toList(),
                sent,
                catalog.of(bytes));
    }

    /** Whether a byte is a zero in an array that another file may fill. Other zeros are only zeros. */
    static boolean isRoom(SourceByte each) {
        ListValue.Content home = homeOf(each);
        return each.is(0) && home != null && home.memory().mayBeFilledElsewhere();
    }

    private static ListValue.@Nullable Content homeOf(SourceByte each) {
        return each.number == null ? null : each.number.home;
    }
}
