package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.UcChip;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The UC8179's small relatives. Their glass is driven from uploaded tables alone, and always as a whole. */
public final class SmallUcDriver extends UcDriver {

    // In both, a set bit is white.
    private static final int BORDER_FOLLOWS = 0x97;
    private static final int BORDER_FLOATS = 0x17;

    private final String init;
    private int onlyChanges;

    private SmallUcDriver(Panel panel, Bus bus, Setup setup, String init) {
        super(panel, bus, setup);
        this.init = init;
    }

    /** Makes drivers for one chip, given the steps that it needs before its voltages, with "; " between them. */
    public static Factory with(String init) {
        return (panel, bus, setup) -> new SmallUcDriver(panel, bus, setup, init);
    }

    @Override
    public boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return steps(List.of(init.split("; ", -1)), chip.usualGlass(), List.of(resolution()));
    }

    @Override
    void load(Waveform waveform) {
        onlyChanges = waveform.kind() == Kind.ABSOLUTE
                ? 0
                : ((UcChip) chip).dataInterval().onlyChanges();
        super.load(waveform);
    }

    @Override
    void setBorder(boolean follows) {
        set(UcCommand.DATA_INTERVAL, (follows ? BORDER_FOLLOWS : BORDER_FLOATS) | onlyChanges);
    }

    /** Some of these chips copy the new plane to the old one after a refresh. */
    @Override
    Refresh play(String what, Waveform waveform) {
        inRam = List.of();
        return super.play(what, waveform);
    }

    /** Planes are always written whole. */
    @Override
    void setWindow(Window window) {}
}
