package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Refresh;
import dev.inklut.device.panel.Window;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.List;

/** The UC8179's small relatives. Their glass is driven from uploaded tables alone, and always as a whole. */
public final class SmallUcDriver extends UcDriver {
    /** What the vendors of these panels set the strong rails to. */
    private static final double USUAL_VOLTS = 11;

    private final Kin kin;

    /** The chips, each with the init of its usual glass. */
    public enum Kin {
        UC8151(false, 0x00, "01 03 00 2B 2B 03; 06 17 17 17; 00 BF; 82 08"),
        UC8176(true, 0x00, "01 03 00 2B 2B 03; 06 17 17 17; 00 3F; 82 12"),
        IL91874(true, 0x00, "01 03 00 2B 2B 03; 06 07 07 17; 16 00; 00 BF; 82 08"),
        JD79653(
                false,
                0x06,
                "00 FF 0E; 01 03 06 2A 2A; 4D 55; AA 0F; E9 02; B6 11; F3 0A; 06 C7 0C 0C; 60 00; 82 12; E3 00");

        private final boolean wide;
        private final int gateLevel;
        private final String init;

        Kin(boolean wide, int gateLevel, String init) {
            this.wide = wide;
            this.gateLevel = gateLevel;
            this.init = init;
        }

        public Driver driver(Panel panel, Bus bus, Setup setup) {
            return new SmallUcDriver(panel, bus, setup, this);
        }
    }

    private SmallUcDriver(Panel panel, Bus bus, Setup setup, Kin kin) {
        super(panel, bus, setup);
        this.kin = kin;
    }

    @Override
    boolean hasFactory(Mode mode) {
        return false;
    }

    @Override
    List<String> ownInit() {
        return List.of((kin.init + "; " + resolution(kin.wide)).split("; ", -1));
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
        load(waveform, 0x03, kin.gateLevel);
    }

    /** In both, a set bit is white. */
    @Override
    void setBorder(boolean follows) {
        set(UcCommand.DATA_INTERVAL, follows ? 0x97 : 0x17);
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
