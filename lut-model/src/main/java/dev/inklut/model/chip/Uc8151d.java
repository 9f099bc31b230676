package dev.inklut.model.chip;

import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;

/** The UC8151D. It takes the UC8151C's commands and tables, but each code gives its strong rails 4 V more. */
final class Uc8151d extends UcChip {
    private static final List<Register> REGISTERS = Uc8151.REGISTERS.stream()
            .map(register -> switch (register.setting()) {
                case VSH1 -> new Register(Setting.VSH1, "VDH", rail(6.4, 0x2B, 1), register.assumedCode());
                case VSL -> new Register(Setting.VSL, "VDL", rail(6.4, 0x2B, -1), register.assumedCode());
                default -> register;
            })
            .toList();

    Uc8151d(boolean threeColour) {
        super(Identity.of("uc8151d", threeColour), REGISTERS, Uc8151.SHAPE);
    }

    @Override
    Optional<String> revisionOf() {
        return Optional.of("uc8151");
    }

    /** Nothing that it is sent tells it from the UC8151C. */
    @Override
    boolean isPlausibleUnnamed(Sequence sent) {
        return false;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return Optional.empty();
    }

    @Override
    CommandSet commands() {
        return Uc8151.OWN_COMMANDS;
    }

    @Override
    public RamSize ram() {
        return Uc8151.RAM;
    }

    /** 15 V, with 20 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of("01 03 00 2B 2B 03", "82 08");
    }

    @Override
    public Chip inThreeColours() {
        return new Uc8151d(true);
    }
}
