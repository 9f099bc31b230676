package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.chip.UcChip;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The UC8179's small relatives. Their glass is driven from uploaded tables alone, and always as a whole. */
public final class SmallUcDriver extends UcDriver {
    /** What the vendors of these panels set the strong rails to. */
    private static final double USUAL_VOLTS = 11;

    // In both, a set bit is white.
    private static final int BORDER_FOLLOWS = 0x97;
    private static final int BORDER_FLOATS = 0x17;

    /** Both strong rails and the gates are made on the chip. */
    private static final int OWN_SUPPLIES = 0x03;

    private final int gateLevel;
    private final String init;
    private int onlyChanges;

    private SmallUcDriver(Panel panel, Bus bus, Setup setup, int gateLevel, String init) {
        super(panel, bus, setup);
        this.gateLevel = gateLevel;
        this.init = init;
    }

    /**
     * Makes drivers for one chip.
     *
     * @param gateLevel the second byte of its power setting
     * @param init the steps that its usual glass needs, with "; " between them
     */
    public static Factory with(int gateLevel, String init) {
        return (panel, bus, setup) -> new SmallUcDriver(panel, bus, setup, gateLevel, init);
    }

    @Override
    boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return List.of((init + "; " + resolution()).split("; ", -1));
    }

    @Override
    Waveform ownBlank() {
        Waveform blank = super.ownBlank();
        for (Setting rail : List.of(Setting.VSH1, Setting.VSL)) {
            blank = blank.withRegister(
                    rail,
                    panel.controller()
                            .register(rail)
                            .orElseThrow()
                            .scale()
                            .nearest(Math.copySign(USUAL_VOLTS, blank.value(rail))));
        }
        return blank;
    }

    @Override
    void load(Waveform waveform) {
        onlyChanges = waveform.kind() == Kind.ABSOLUTE
                ? 0
                : ((UcChip) chip).dataInterval().onlyChanges();
        load(waveform, OWN_SUPPLIES, gateLevel);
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
