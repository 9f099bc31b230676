package dev.inklut.model.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.json.Node;
import dev.inklut.model.marker.RegisterCodes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A waveform's registers in the JSON document: those that its table holds, and under "registers" those set beside it. */
final class RegisterJson {
    private static final Map<Setting, String> KEYS = Map.of(
            Setting.END_OPTION,
            "endOption",
            Setting.FRAME_RATE,
            "hz",
            Setting.DUMMY_LINES,
            "dummyLines",
            Setting.LINE_TIME,
            "lineUs");

    private RegisterJson() {}

    static List<String> keys(Controller controller) {
        return Stream.concat(
                        Stream.of("voltages", "registers"),
                        holdable(controller).stream()
                                .filter(register -> !register.setting().isVoltage())
                                .map(RegisterJson::key))
                .toList();
    }

    static void write(Waveform waveform, ObjectNode node) {
        for (Register register : waveform.controller().allRegisters()) {
            Integer held = waveform.settings().get(register.setting());
            if (held != null) {
                (register.setting().isVoltage() ? node.withObjectProperty("voltages") : node)
                        .set(key(register), value(register, held));
            }
            Integer beside = waveform.beside().get(register.setting());
            if (beside != null) {
                node.withObjectProperty("registers").set(register.name(), value(register, beside));
            }
        }
    }

    /**
     * The settings of the shortest table that has room for those that are given. The others in it are assumed, except that
     * "voltages" may leave the gate voltage and VCOM to the panel.
     */
    static Map<Setting, Integer> held(Controller controller, Node node) {
        Optional<Node> voltages = node.find("voltages");
        voltages.ifPresent(found -> found.allow(holdable(controller).stream()
                .filter(register -> register.setting().isVoltage())
                .map(Register::name)
                .toList()));
        List<Register> holdable = holdable(controller).stream()
                .filter(register -> voltages.isEmpty() || !isLeftToPanel(controller, register, voltages.get()))
                .toList();
        Map<Setting, Integer> held = new EnumMap<>(Setting.class);
        for (Register register : holdable) {
            (register.setting().isVoltage()
                            ? voltages.map(found -> found.get(key(register)))
                            : node.find(key(register)))
                    .ifPresent(value -> held.put(register.setting(), code(register, value)));
        }
        Optional<Set<Setting>> room = controller.lengths().stream()
                .map(controller::settingsWithin)
                .filter(settings -> settings.containsAll(held.keySet()))
                .findFirst();
        holdable.stream()
                .filter(register -> room.isEmpty() || room.get().contains(register.setting()))
                .forEach(register -> held.putIfAbsent(register.setting(), register.assumedCode()));
        return held;
    }

    private static boolean isLeftToPanel(Controller controller, Register register, Node voltages) {
        boolean hasByte = controller.settingsWithin(controller.usualLength()).contains(register.setting());
        return hasByte
                && register.setting().belongsToPanel()
                && voltages.find(key(register)).isEmpty();
    }

    static Map<Setting, Integer> beside(Controller controller, Node node) {
        Map<Setting, Integer> beside = new EnumMap<>(Setting.class);
        node.find("registers").ifPresent(registers -> {
            registers.allow(
                    controller.allRegisters().stream().map(Register::name).toList());
            controller
                    .allRegisters()
                    .forEach(register -> registers
                            .find(register.name())
                            .ifPresent(value -> beside.put(register.setting(), code(register, value))));
        });
        return beside;
    }

    private static List<Register> holdable(Controller controller) {
        Set<Setting> inBytes = controller.settingsWithin(Collections.max(controller.lengths()));
        return controller.registers().stream()
                .filter(register -> inBytes.isEmpty() || inBytes.contains(register.setting()))
                .toList();
    }

    private static String key(Register register) {
        return KEYS.getOrDefault(register.setting(), register.name());
    }

    private static JsonNode value(Register register, int code) {
        return register.setting() == Setting.END_OPTION
                ? RegisterCodes.raw(code)
                : RegisterCodes.write(register.scale(), code);
    }

    private static int code(Register register, Node value) {
        return value.as(text -> RegisterCodes.parse(register.scale(), text, 0xFF));
    }
}
