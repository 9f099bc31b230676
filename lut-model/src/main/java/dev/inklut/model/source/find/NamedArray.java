package dev.inklut.model.source.find;

import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Origin;
import dev.inklut.model.source.eval.Site;
import dev.inklut.model.source.eval.SourceByte;
import java.util.List;

/**
 * A list of numbers under a name. Its identity matters.
 */
final class NamedArray {
    /** The longest that one table of a set is written. */
    static final int LONGEST_OF_SET = 64;

    /** One group, which is the shortest. */
    static final int SHORTEST_OF_SET = 6;

    final String name;

    /** The definition that it is, or that it is a row or a member of. */
    final Definition definition;

    final ListValue.Content content;
    final List<SourceByte> bytes;

    NamedArray(String name, Definition definition, ListValue.Content content) {
        this.name = name;
        this.definition = definition;
        this.content = content;
        this.bytes = SourceByte.of(content.elements());
    }

    int offset() {
        return Math.max(definition.tree.nameAt(), definition.tree.start());
    }

    /** How many numbers are written out, without the zeros that the compiler adds. */
    int written() {
        return content.memory().end.written < 0 ? bytes.size() : Math.min(bytes.size(), content.memory().end.written);
    }

    /** Bytes of a list, and then room up to a length. A driver pads a short table with zeros, so to change those the array must grow. */
    static List<SourceByte> withRoom(ListValue.Content content, int from) {
        List<SourceByte> bytes =
                SourceByte.of(content.whole().part(from, Integer.MAX_VALUE).elements());
        Site end = content.memory().end;
        while (end.written >= 0 && end.declared == content.all().size() && bytes.size() < LONGEST_OF_SET) {
            bytes.add(SourceByte.of(Numeral.of(0, Origin.at(end, from + bytes.size() - end.written, 0))));
        }
        return bytes;
    }
}
