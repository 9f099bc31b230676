package dev.inklut.model.chip;

import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;

/** The UC8179: 7 groups of 6 bytes in each table, and 10 in three colours. */
final class Uc8179 extends UcChip {
    static final DataInterval DATA_INTERVAL = new DataInterval(0x31, 0x01, 0x02, 0x08, 0, true);
    static final CommandSet OWN_COMMANDS = COMMANDS.with(UcCommand.BOOSTER, 4).with(UcCommand.DATA_INTERVAL, 1, 2);
    /** The bytes in a plane of the largest of the other chips. */
    private static final int LARGEST_OTHER_PLANE = 400 * 300 / 8;

    static final List<Integer> HZ = List.of(5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200);
    private static final List<Register> REGISTERS = List.of(
            new Register(Setting.VSH1, "VDH", rail(2.4, 0x3F, 1), 0x3A),
            new Register(Setting.VSH2, "VDHR", rail(2.4, 0x3F, 1), 0x03),
            new Register(Setting.VSL, "VDL", rail(2.4, 0x3F, -1), 0x3A),
            vcom(0x4F, 0x30),
            new Register(Setting.FRAME_RATE, "PLL", Scale.EMPTY.with(0, 0xF, 1, HZ::get), 0x06),
            POLARITY);

    Uc8179(boolean threeColour) {
        super(
                Identity.of("uc8179", threeColour, "gd7965").lentTo("uc8276"),
                REGISTERS,
                Shape.ofSixBytes(threeColour ? 10 : 7, 0, 0));
    }

    @Override
    List<String> objections(Sequence sent) {
        List<String> objections = super.objections(sent);
        if (sent.held(UcCommand.FRAME_RATE.code(), 0).value() > 0x0F) {
            objections.add("the rate code "
                    + Figures.hex(sent.held(UcCommand.FRAME_RATE.code(), 0).value()));
        }
        if (sent.held(UcCommand.POWER_SETTING.code(), 0).is(0x03)
                && sent.held(UcCommand.POWER_SETTING.code(), 1).is(0x00)) {
            objections.add("a power setting that starts with 0x03 0x00");
        }
        return objections;
    }

    @Override
    Optional<String> doubt(Setting setting, Datum written) {
        return setting == Setting.FRAME_RATE && written.value() > 0x0F
                ? Optional.of("the driver sends " + Figures.hex(written.value()) + ", which is another chip's code")
                : Optional.empty();
    }

    @Override
    public RamSize ram() {
        return new RamSize(800, 600);
    }

    @Override
    CommandSet commands() {
        return OWN_COMMANDS;
    }

    @Override
    public DataInterval dataInterval() {
        return DATA_INTERVAL;
    }

    /** 15 V, with 20 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of("01 07 07 3F 3F", "82 30");
    }

    @Override
    int rateMask() {
        return 0x0F;
    }

    @Override
    boolean hasWeakRailSwitch() {
        return true;
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        boolean longRegisters = trace.sends(UcCommand.DATA_INTERVAL, 2) || trace.sends(UcCommand.BOOSTER, 4);
        boolean switchesWeakRail = (trace.highest(UcCommand.POWER_SETTING, 0) & UcBits.OWN_WEAK_RAIL) != 0;
        return TraceSign.when(
                longRegisters || switchesWeakRail || trace.longest(UcCommand.NEW_PLANE) > LARGEST_OTHER_PLANE,
                TraceSign.Strength.HINT,
                "its registers or its planes are too long for any other UC chip");
    }

    @Override
    Optional<ImagePattern> imagePattern() {
        return Optional.of(OwnTimingPattern.inFiveTables(SHORT_GROUP));
    }

    @Override
    public Chip inThreeColours() {
        return new Uc8179(true);
    }
}
