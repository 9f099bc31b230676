package dev.inklut.device.trial;

import dev.inklut.device.DeviceException;
import dev.inklut.device.driver.Driver;
import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.solve.Plan;
import dev.inklut.model.solve.Stencil;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.RateCodes;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Times BUSY for tables that drive nothing. Two lengths at one rate code give the frame rate, whatever the chip adds to both. */
final class Probe {
    private static final double SHORT_MS = 100;
    private static final double LONG_MS = 1100;

    /** A chip with more codes than this has these timed: its power-on one, its fastest, and every eighth, among which is its drivers' usual one. */
    private static final int MOST_CODES = 64;

    /** A rate this far from the nominal one is no rate, but another waveform running. */
    private static final double FARTHEST = 5;

    private final Panel panel;
    private final Driver driver;
    private final Planes white;

    Probe(Panel panel, Driver driver) {
        this.panel = panel;
        this.driver = driver;
        this.white = new Planes(panel, pixel -> 3);
    }

    Measured run() {
        driver.confirm();
        // Only a reset ends deep sleep, so what follows shows that RST works too.
        driver.sleep();
        driver.wake();
        driver.powerOff();
        double powerOnMs = driver.switchRails(true);
        double powerOffMs = driver.switchRails(false);
        driver.powerOn();
        List<Integer> codes = RateCodes.all(panel.controller());
        Waveform blank = Waveform.blank(panel.controller(), Kind.TRANSITION);
        Map<Integer, Double> hz = new HashMap<>();
        List<Double> overheads = new ArrayList<>();
        for (int code : codes) {
            if (codes.size() > MOST_CODES
                    && code % 8 != 2
                    && code != RateCodes.of(blank, 0)
                    && code != panel.controller().rates().nearest(1000)) {
                continue;
            }
            double nominal = panel.nominalHz(code);
            int few = (int) Math.ceil(SHORT_MS * nominal / 1000);
            int many = few + (int) Math.ceil((LONG_MS - SHORT_MS) * nominal / 1000);
            double shortMs = time(blank, code, few);
            double frameMs = (time(blank, code, many) - shortMs) / (many - few);
            if (frameMs * nominal < 1000 / FARTHEST) {
                throw new DeviceException("BUSY did not grow with the LUT at rate code 0x" + Figures.hex(code)
                        + ", so the LUT is not what runs: the panel may have another controller than the "
                        + panel.controller().displayName() + ", or the SPI clock may be too fast for the wires");
            }
            hz.put(code, 1000 / frameMs);
            overheads.add(shortMs - few * frameMs);
        }
        driver.powerOff();
        Collections.sort(overheads);
        return new Measured(hz, powerOnMs, powerOffMs, Math.max(0, overheads.get(overheads.size() / 2)));
    }

    private double time(Waveform blank, int code, int frames) {
        Waveform table = Stencil.at(RateCodes.at(blank, code), code)
                .table(Kind.TRANSITION, Collections.nCopies(Row.PIXEL_ROWS, Plan.IDLE.then(Rail.VSS, frames)));
        return driver.run("probe", table, white).busyMs();
    }
}
