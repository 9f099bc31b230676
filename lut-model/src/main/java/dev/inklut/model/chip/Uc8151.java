package dev.inklut.model.chip;

import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The UC8151, and the UC8176, which drives larger glass and differs only in the length of its resolution. */
final class Uc8151 extends UcChip {
    static final Shape SHAPE = Shape.ofSixBytes(7, 0, 2);
    static final RamSize RAM = new RamSize(160, 296);
    static final CommandSet OWN_COMMANDS =
            COMMANDS.with(UcCommand.RESOLUTION, 3).with(UcCommand.PARTIAL_WINDOW, 7);
    static final List<Register> REGISTERS = Stream.concat(
                    lowRails(),
                    Stream.of(vcom(0x3A, 0x12), new Register(Setting.FRAME_RATE, "PLL", DIVIDED_RATES, 0x3C), POLARITY))
            .toList();

    private final boolean large;

    Uc8151(boolean large, boolean threeColour) {
        super(
                large
                        ? Identity.of("uc8176", threeColour, "il0398")
                        : Identity.of("uc8151", threeColour, "uc8151c", "il0373"),
                REGISTERS,
                SHAPE);
        this.large = large;
    }

    @Override
    CommandSet commands() {
        return large ? COMMANDS : OWN_COMMANDS;
    }

    @Override
    public RamSize ram() {
        return large ? new RamSize(400, 300) : RAM;
    }

    /** 11 V, with 16 V gates. */
    @Override
    public List<String> usualGlass() {
        return List.of("01 03 00 2B 2B 03", large ? "82 12" : "82 08");
    }

    @Override
    Optional<TraceSign> signIn(TraceRecognizer trace) {
        if (large) {
            return Optional.of(new TraceSign(
                    TraceSign.Strength.COMMONEST, "it is a small UC chip, and this is the one with a long resolution"));
        }
        int plane = trace.longest(UcCommand.NEW_PLANE);
        boolean small = !trace.sends(UcCommand.RESOLUTION) && plane > 0 && 8 * plane <= ram().width() * ram().height();
        return TraceSign.when(
                        trace.sends(UcCommand.RESOLUTION, 3), TraceSign.Strength.LENGTH, "its resolution has 3 bytes")
                .or(() -> TraceSign.when(
                        small, TraceSign.Strength.HINT, "its planes are small, and it is sent no resolution"));
    }

    @Override
    public Chip inThreeColours() {
        return new Uc8151(large, true);
    }
}
