package dev.inklut.device.panel;

import dev.inklut.model.Internal;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.text.Figures;
import java.util.Comparator;
import java.util.List;

/** What to try when BUSY does not behave as a panel's controller would have it. Devices are often sold with several controllers. */
@Internal
public final class FamilyAdvice {
    private FamilyAdvice() {}

    /** The built-in panels with glass of the same size, whose chips are of the same family or of the other. */
    public static List<String> lookalikes(Panel panel, boolean sameFamily) {
        return Panels.ALL.stream()
                .filter(other -> other.width() == panel.width() && other.height() == panel.height())
                .filter(other -> !other.id().equals(panel.id()) && (family(other) == family(panel)) == sameFamily)
                // A panel with an init sequence of its own belongs to a device, and devices are what change their
                // chips.
                .sorted(Comparator.comparing(other -> other.init().isEmpty()))
                .map(other -> "--panel " + other.id())
                .toList();
    }

    /** For a BUSY that stays active after a reset, which is how the other family rests. */
    public static String otherFamily(Panel panel) {
        boolean ssd = family(panel) == ChipFamily.ONE_TABLE;
        List<String> panels = lookalikes(panel, false);
        return "BUSY did not end after a reset. It stays " + (ssd ? "high" : "low")
                + ", as on an idle chip of the other family, "
                + (ssd ? "UC" : "SSD") + ", so this is probably no "
                + panel.controller().displayName()
                + (panels.isEmpty() ? "" : "; try " + Figures.series(panels, "or"))
                + ". Or else check the BUSY and RST wires and the panel's cable";
    }

    private static ChipFamily family(Panel panel) {
        return ((Chip) panel.controller()).family();
    }
}
