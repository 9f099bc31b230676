package dev.inklut.device.virtual;

import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.SettingLocation;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** The bytes that an emulated chip holds for each command that it has been sent. */
final class RegisterFile {
    private static final int LONGEST_REGISTER = 256;

    /** The settings that decide what the ink sees. */
    private static final Set<Setting> DRIVING = Set.of(
            Setting.VSH1,
            Setting.VSH2,
            Setting.VSL,
            Setting.FRAME_RATE,
            Setting.DUMMY_LINES,
            Setting.LINE_TIME,
            Setting.GATES);

    /** By their commands. */
    final Map<Integer, byte[]> bytes = new HashMap<>();

    /** A short command leaves the rest of its register as it was. */
    void write(int code, byte[] data) {
        byte[] before = get(code);
        byte[] now = Arrays.copyOf(before, Math.min(LONGEST_REGISTER, Math.max(before.length, data.length)));
        System.arraycopy(data, 0, now, 0, Math.min(data.length, now.length));
        bytes.put(code, now);
    }

    /** Empty if the command has not been sent. */
    byte[] get(int code) {
        return bytes.getOrDefault(code, new byte[0]);
    }

    /** The commands that would set the registers as they are. */
    Sequence asCommands() {
        return new Sequence(bytes.entrySet().stream()
                .map(each -> new Command(each.getKey(), Datum.of(each.getValue())))
                .toList());
    }

    /** The uploaded tables, read in one of a chip's layouts, with the registers that decide what the ink sees. */
    Waveform waveform(Chip chip, Chip layout, Kind kind) {
        ByteArrayOutputStream tables = new ByteArrayOutputStream();
        for (int code : layout.tables()) {
            int length = layout.lengthsOf(layout.family().command(code).orElseThrow())
                    .get(0);
            tables.writeBytes(Arrays.copyOf(get(code), length));
        }
        Waveform waveform = Bytes.decode(layout, kind, tables.toByteArray());
        Sequence held = asCommands();
        for (SettingLocation wire : chip.wiring()) {
            OptionalInt code = wire.codeIn(held);
            if (code.isPresent()
                    && DRIVING.contains(wire.setting())
                    && chip.register(wire.setting()).isPresent()) {
                waveform = waveform.withRegister(wire.setting(), code.getAsInt());
            }
        }
        return waveform;
    }
}
