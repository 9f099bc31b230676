package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;

/** The JD79653: 6 groups of 7 bytes in each table, and 8 in three colours. */
final class Jd79653 extends UcChip {
    /** The longer forms are those of the chips that borrow this layout, whose X addresses have two bytes. */
    private static final CommandSet OWN_COMMANDS =
            COMMANDS.with(UcCommand.RESOLUTION, 3, 4).with(UcCommand.PARTIAL_WINDOW, 7, 9);

    private static final List<Register> REGISTERS = List.of(
            new Register(Setting.VSH1, "VDH", rail(3.6, 0x39, 1), 0x39),
            new Register(Setting.VSH2, "VDHR", rail(2.4, 0x3F, 1), 0x06),
            new Register(Setting.VSL, "VDL", rail(3.6, 0x39, -1), 0x39),
            vcom(0x3A, 0x12),
            new Register(Setting.FRAME_RATE, "PLL", DIVIDED_RATES, 0x3C),
            POLARITY);

    /** The second byte of the power setting adds whole volts to this. */
    private static final int LOWEST_GATE_VOLTS = 10;

    Jd79653(boolean threeColour) {
        super(
                Identity.of("jd79653", threeColour, "jd79653a", "jd79656").lentTo("uc8253", "uc8276"),
                REGISTERS,
                new Shape(SevenByteGroup.BYTES, threeColour ? 8 : 6, 0, 0));
    }

    /** The undocumented chips with this layout count their rates from 0: on a UC8276, 09 is 50 Hz, and here it is 29. */
    @Override
    Optional<String> doubt(Setting setting, Datum written) {
        return setting == Setting.FRAME_RATE && written.value() == 0x09
                ? Optional.of("the driver sends 0x09, which chips with this layout read in different ways")
                : Optional.empty();
    }

    @Override
    public Optional<GateShortfall> gateShortfall(Sequence held) {
        Datum gates = held.held(UcCommand.POWER_SETTING.code(), 1);
        Datum rail = held.held(UcCommand.POWER_SETTING.code(), 2);

        return gates.isKnown() && rail.isKnown() && !isBorrowed(held)
                ? GateShortfall.of(
                        UcCommand.POWER_SETTING,
                        LOWEST_GATE_VOLTS + (gates.value() & 0x0F),
                        REGISTERS.get(0).valueOrAssumed(rail.value() & 0x3F))
                : Optional.empty();
    }

    /** A wider glass is on one of the chips that borrow this layout, and those code their gates in other ways. */
    private boolean isBorrowed(Sequence held) {
        int resolution = UcCommand.RESOLUTION.code();
        return held.length(resolution) > lengthsOf(UcCommand.RESOLUTION).get(0)
                || held.held(resolution, 0).value() > ram().width();
    }

    /** 12 V, with 16 V gates. The power-on 15 V would need 20 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of("01 03 06 2A 2A", "82 12");
    }

    @Override
    public RamSize ram() {
        return new RamSize(200, 200);
    }

    @Override
    CommandSet commands() {
        return OWN_COMMANDS;
    }

    @Override
    boolean hasWeakRailSwitch() {
        return true;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        return TraceSign.when(trace.sends(UcCommand.VENDOR_4D, 1), TraceSign.Strength.OWN_COMMAND, "it is sent 4D");
    }

    @Override
    Optional<ImagePattern> imagePattern() {
        return Optional.of(OwnTimingPattern.inFiveTables(SevenByteGroup.BYTES));
    }

    @Override
    public Chip inThreeColours() {
        return new Jd79653(true);
    }
}
