package dev.inklut.app.device;

import dev.inklut.device.panel.FamilyAdvice;
import dev.inklut.device.panel.Measured;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.text.Figures;
import java.util.List;

/** What a probe found, in words. */
public final class ProbeReport {
    /** A rate this far from the nominal one is worth pointing out. */
    private static final double NOTABLE = 0.05;

    private ProbeReport() {}

    /** The lines about the wiring, the family and the rails. A probe that gets as far as a result has confirmed the first two. */
    public static List<String> findings(Panel panel, Measured measured) {
        return List.of(
                "Wiring: right. The chip answers commands on BUSY, so RST, SCLK, MOSI, CS, DC and BUSY all work.",
                "Family: BUSY and the LUTs behave as those of the "
                        + panel.controller().displayName() + " do." + relatives(panel),
                "The rails take " + Figures.ms(measured.powerOnMs()) + " to come on and "
                        + Figures.ms(measured.powerOffMs()) + " to go off.");
    }

    /** Chips of one family answer alike, and the commands that might tell them apart are not safe to guess with. */
    private static String relatives(Panel panel) {
        List<String> others = FamilyAdvice.lookalikes(panel, true);
        return others.isEmpty()
                ? ""
                : " So may its relatives: if pictures come out wrong, try " + Figures.series(others, "or") + ".";
    }

    /** A line for each rate code. */
    public static List<String> rates(Panel panel, Measured measured) {
        return measured.hz().entrySet().stream()
                .map(rate -> {
                    double nominal = panel.nominalHz(rate.getKey());
                    return "code " + Figures.hex(rate.getKey()) + ": " + Figures.hz(rate.getValue())
                            + (Math.abs(rate.getValue() / nominal - 1) > NOTABLE
                                    ? ", not the " + Figures.hz(nominal) + " that it was taken for"
                                    : "");
                })
                .toList();
    }
}
