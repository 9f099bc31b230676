package dev.inklut.model.waveform;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns tables into waveforms and back, by their controller's layout. Nothing is lost either way. */
public final class Bytes {
    private Bytes() {}

    /**
     * Reads a table.
     *
     * @throws InputException if the controller has no table of this length
     */
    public static Waveform decode(Controller controller, Kind kind, byte[] table) {
        Waveform waveform = resize(Waveform.blank(controller, kind), table.length);
        for (int offset = 0; offset < table.length; offset++) {
            Field field = controller.fields().get(offset);
            if (field.read(waveform) != (table[offset] & 0xFF)) {
                waveform = field.write(waveform, table[offset] & 0xFF);
            }
        }
        return waveform;
    }

    /** The waveform's table, at its own length. */
    public static byte[] encode(Waveform waveform) {
        byte[] table = new byte[length(waveform)];
        for (int offset = 0; offset < table.length; offset++) {
            table[offset] = (byte) waveform.controller().fields().get(offset).read(waveform);
        }
        return table;
    }

    /** The table as lower-case hex digits. */
    public static String hex(Waveform waveform) {
        return HexFormat.of().formatHex(encode(waveform));
    }

    /** The length of the waveform's table. */
    public static int length(Waveform waveform) {
        Controller controller = waveform.controller();
        int length = controller.lengths().get(0);
        for (int longer : controller.lengths()) {
            if (areEnough(waveform.settings().keySet(), controller, longer)
                    && controller.reservedWithin(longer) <= waveform.reserved().size()) {
                length = longer;
            }
        }
        return length;
    }

    /** Whether these settings are enough for a LUT of this length. Those that belong to the panel may be missing. */
    public static boolean areEnough(Set<Setting> given, Controller controller, int length) {
        for (Setting setting : controller.settingsWithin(length)) {
            if (!given.contains(setting) && !setting.belongsToPanel()) {
                return false;
            }
        }
        return true;
    }

    /** Whether tables of this length hold the settings. */
    public static boolean holdsSettings(Controller controller, int length) {
        return length > controller.lengths().get(0);
    }

    /**
     * The waveform at another of its controller's lengths. Settings and reserved bytes are dropped to shorten it, and
     * the assumed settings and zeros added to lengthen it.
     *
     * @throws InputException if the controller has no table of this length
     */
    public static Waveform resize(Waveform waveform, int length) {
        Controller controller = waveform.controller();
        if (!controller.lengths().contains(length)) {
            throw new InputException("a LUT for the " + controller.displayName() + " has "
                    + Figures.series(controller.lengths(), "or") + " bytes, not " + length);
        }
        if (length == length(waveform)) {
            return waveform;
        }
        Set<Setting> held = controller.settingsWithin(length);
        Map<Setting, Integer> beside = new HashMap<>(waveform.beside());
        beside.keySet().removeAll(held);
        return new Waveform(
                controller,
                waveform.kind(),
                waveform.rows(),
                controller.registers().stream()
                        .filter(register ->
                                held.contains(register.setting()) && !waveform.leavesToPanel(register.setting()))
                        .collect(Collectors.toMap(Register::setting, waveform::code)),
                IntStream.range(0, controller.reservedWithin(length))
                        .mapToObj(index -> index < waveform.reserved().size()
                                ? waveform.reserved().get(index)
                                : 0)
                        .toList(),
                beside);
    }

    /** The lines of the waveform's table: its controller's, cut off at its length. */
    public static List<Controller.Line> lines(Waveform waveform) {
        List<Controller.Line> lines = new ArrayList<>();
        int left = length(waveform);
        for (Controller.Line line : waveform.controller().lines()) {
            int taken = Math.min(left, line.fields().size());
            if (taken > 0) {
                lines.add(new Controller.Line(
                        line.section(),
                        line.array(),
                        line.label(),
                        line.fields().subList(0, taken)));
            }
            left -= taken;
        }
        return lines;
    }
}
