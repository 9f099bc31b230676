package dev.inklut.model.chip;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A waveform, and the bytes that it was read from.
 *
 * @param table a datum for each byte of the table
 * @param registers the byte that sets each register beside the table
 * @param doubts why registers that are set count as assumed all the same
 */
public record DecodedTable(
        Chip chip, Waveform waveform, List<Datum> table, Map<Setting, Datum> registers, Map<Setting, String> doubts) {

    static DecodedTable of(Chip chip, List<Datum> table, Sequence sent) {
        Waveform waveform = DecodedWaveforms.of(chip, Datum.bytes(table));
        Map<Setting, Integer> codes = new EnumMap<>(Setting.class);
        Map<Setting, Datum> registers = new EnumMap<>(Setting.class);
        Map<Setting, String> doubts = new EnumMap<>(Setting.class);
        for (SettingLocation wire : chip.wiring()) {
            OptionalInt code = wire.codeIn(sent);
            Setting setting = wire.setting();
            Datum held = wire.byteIn(sent);
            if (chip.register(setting).isEmpty() || isAmong(held, table)) {
                continue;
            }
            Optional<String> doubt = code.isPresent() ? chip.doubt(setting, held) : held.doubt();
            if (doubt.isPresent()) {
                doubts.put(setting, doubt.get());
            } else if (code.isPresent()) {
                codes.put(setting, code.getAsInt());
                registers.put(setting, held);
            }
        }
        return new DecodedTable(chip, waveform.withBeside(codes), List.copyOf(table), registers, doubts);
    }

    private static boolean isAmong(Datum held, List<Datum> table) {
        return !(held instanceof Datum.Plain) && table.stream().anyMatch(datum -> datum.isSame(held));
    }

    /** The same as the next longer table, if registers give every byte that this has more. */
    public DecodedTable lengthened(Sequence sent) {
        int length = chip.lengths().stream()
                .filter(each -> each > table.size())
                .findFirst()
                .orElse(table.size());
        List<Datum> longer = new ArrayList<>(table);
        for (Field field : chip.fields().subList(table.size(), length)) {
            Datum datum = field.place().setting() == null
                    ? null
                    : registers.get(field.place().setting());
            if (datum == null) {
                return this;
            }
            longer.add(datum);
        }
        return of(chip, longer, sent);
    }

    /** The same, as if the registers that pass the test were not set. */
    public DecodedTable without(Predicate<Setting> dropped) {
        if (registers.keySet().stream().noneMatch(dropped)) {
            return this;
        }
        DecodedTable less = doubting(dropped, "");
        return new DecodedTable(chip, less.waveform, table, less.registers, doubts);
    }

    /** The same, with the registers that pass the test taken as assumed, for a reason. */
    public DecodedTable doubting(Predicate<Setting> doubted, String why) {
        Map<Setting, Datum> kept = new HashMap<>(registers);
        Map<Setting, String> more = new HashMap<>(doubts);
        registers.keySet().stream().filter(doubted).forEach(setting -> {
            kept.remove(setting);
            more.put(setting, why);
        });
        Map<Setting, Integer> codes = kept.keySet().stream()
                .collect(Collectors.toMap(
                        setting -> setting,
                        setting -> waveform.code(chip.register(setting).orElseThrow())));
        return new DecodedTable(
                chip, Bytes.decode(chip, waveform.kind(), Datum.bytes(table)).withBeside(codes), table, kept, more);
    }

    /**
     * The new value of each byte that must change for the source to give another waveform.
     *
     * @param clash the error for a byte that is sent to two places, and would need two values
     */
    public Map<Datum, Integer> changesFor(
            Waveform edited, Predicate<Register> saved, Function<Datum, InputException> clash) {
        Map<Datum, Integer> changes = new LinkedHashMap<>();
        byte[] bytes = Bytes.encode(edited);
        for (int offset = 0; offset < bytes.length; offset++) {
            if (table.get(offset).value() != (bytes[offset] & 0xFF)) {
                change(changes, table.get(offset), bytes[offset] & 0xFF, clash);
            }
        }
        for (SettingLocation wire : chip.wiring()) {
            Datum datum = registers.get(wire.setting());
            if (datum != null) {
                Register register = chip.register(wire.setting()).orElseThrow();
                if (saved.test(register) && edited.code(register) != waveform.code(register)) {
                    datum.places()
                            .forEach(place ->
                                    change(changes, place, wire.put(edited.code(register), datum.value()), clash));
                }
            }
        }
        return changes;
    }

    private static void change(
            Map<Datum, Integer> changes, Datum datum, int value, Function<Datum, InputException> clash) {
        Integer earlier = changes.put(datum, value);
        if (earlier != null && earlier != value) {
            throw clash.apply(datum);
        }
    }
}
