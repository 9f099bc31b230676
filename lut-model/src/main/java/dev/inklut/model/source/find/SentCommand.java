package dev.inklut.model.source.find;

import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.PathConditions;
import dev.inklut.model.source.eval.TextValue;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.eval.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command as the source gives it.
 *
 * @param code -1 if it is not known
 * @param doubt why its data may not be all that was sent
 * @param isLengthAssumed whether a loop of unknown length was taken to send a whole array
 */
record SentCommand(
        int code, int offset, List<Value> data, @Nullable Unknown doubt, boolean isLengthAssumed) {
    /** A picture's bytes are of no use, so there is a limit. */
    private static final int LONGEST = 400;

    SentCommand(int code, int offset, List<Value> data) {
        this(code, offset, data, null, false);
    }

    SentCommand with(List<Value> more) {
        List<Value> longer = new ArrayList<>(data);
        longer.addAll(data.size() > LONGEST ? List.of() : more);
        return new SentCommand(code, offset, longer, doubt, isLengthAssumed);
    }

    SentCommand doubted(Unknown why) {
        return new SentCommand(code, offset, data, why, isLengthAssumed);
    }

    SentCommand under(PathConditions conditions) {
        return new SentCommand(
                code, offset, data.stream().map(conditions::resolve).toList(), doubt, isLengthAssumed);
    }

    /** After a loop whose count is not known has sent a byte at each turn. */
    SentCommand repeating(Value each, Unknown count) {
        if (!(each instanceof Unknown some) || some.elementOf == null) {
            boolean isZero = each instanceof Numeral number && number.whole == 0;
            return isZero && !data.isEmpty()
                    ? this
                    : with(List.of(isZero || each instanceof Unknown ? each : count))
                            .doubted(count);
        }
        ListValue.Content list = some.elementOf;
        Value last = data.isEmpty() ? TextValue.NULL : data.get(data.size() - 1);
        int from = last instanceof Numeral number && number.home != null && number.home.memory() == list.memory()
                ? number.position + 1
                : list.from();
        List<Value> rest = list.whole().part(from, list.to()).elements();
        // A list that starts with its own command is sent from the byte after that.
        boolean leadsWithCommand = data.isEmpty()
                && !rest.isEmpty()
                && rest.get(0) instanceof Numeral first
                && first.whole == code
                && rest.size() % 2 == 1;
        return new SentCommand(
                code, offset, with(rest.subList(leadsWithCommand ? 1 : 0, rest.size())).data, doubt, true);
    }

    /** Whether both send the same bytes from the same places. */
    static boolean same(@Nullable SentCommand one, @Nullable SentCommand other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        boolean same = one.code == other.code && one.data.size() == other.data.size();
        for (int index = 0; same && index < one.data.size(); index++) {
            Value first = one.data.get(index);
            Value second = other.data.get(index);
            same = first == second
                    || Value.same(first, second)
                    || (first instanceof Unknown && second instanceof Unknown);
        }
        return same;
    }
}
