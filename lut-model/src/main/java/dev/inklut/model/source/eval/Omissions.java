package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Ties the zeros that C adds for what an initializer leaves out to the end of that initializer, where a save can write them. */
final class Omissions {

    private final Branches branches;
    private final Site site;
    private int count;

    /** @param isEmpty whether the initializer has no item, so that no comma comes first */
    Omissions(Branches branches, int tail, boolean isEmpty) {
        this.branches = branches;
        this.site = new Site(new Span(tail, tail), Site.Style.LITERAL).around(isEmpty ? "" : ", ", "");
    }

    /** Whether a value is nothing but such zeros. */
    static boolean isLeftOut(Value value) {
        if (value instanceof Numeral number) {
            return number.origin.isLeftOut();
        }
        Collection<Value> parts =
                value instanceof ListValue list ? list.content().all() : List.of();
        parts = value instanceof Scope struct ? struct.values().values() : parts;
        return !parts.isEmpty() && parts.stream().allMatch(Omissions::isLeftOut);
    }

    /**
     * The next part that is left out, with its zeros tied to this place.
     *
     * @param member its name, if the initializer names its members; else empty
     */
    Value next(Value zeros, String member) {
        int first = count;
        StringBuilder format = new StringBuilder(member.isEmpty() ? "" : "." + member + " = ");
        Value tied = tie(zeros, format);
        site.omissions.add(new Site.Omission(format.toString(), first, count - first, !member.isEmpty()));
        return tied;
    }

    private Value tie(Value zeros, StringBuilder format) {
        if (zeros instanceof Numeral zero) {
            format.append("%s");
            return zero.from(Origin.at(site, count++, 0));
        }
        Value tied = zeros;
        format.append('{');
        if (zeros instanceof ListValue list) {
            List<Value> elements = new ArrayList<>();
            for (Value each : list.content().all()) {
                elements.add(tie(each, format.append(elements.isEmpty() ? "" : ", ")));
            }
            tied = list.like(elements, branches);
        } else if (zeros instanceof Scope struct) {
            String separator = "";
            for (Slot slot : struct.slots.values()) {
                slot.value = tie(slot.value, format.append(separator));
                separator = ", ";
            }
        }
        format.append('}');
        return tied;
    }

    /** Ties the members after the last that an initializer gives. C++ takes designated ones only in their order, so earlier ones stay out. */
    void ofStruct(Scope object, boolean isDesignated) {
        List<Map.Entry<String, Slot>> members = List.copyOf(object.slots.entrySet());
        int from = members.size();
        while (from > 0 && isLeftOut(members.get(from - 1).getValue().value)) {
            from--;
        }
        for (Map.Entry<String, Slot> member : members.subList(from, members.size())) {
            member.getValue().value = next(member.getValue().value, isDesignated ? member.getKey() : "");
        }
    }
}
