package dev.inklut.model.layout;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The controllers that Inklut knows. */
public final class Controllers {
    /** All of them. */
    public static final List<Controller> ALL = List.copyOf(Chips.ALL);

    /** Solomon Systech SSD1677. */
    public static final Controller SSD1677 = byId("ssd1677");
    /** Solomon Systech SSD1680 and SSD1681. */
    public static final Controller SSD1680 = byId("ssd1680");
    /** UltraChip UC8179; tables for the UC8151, UC8176 and UC8253 have the same layout. */
    public static final Controller UC8179 = byId("uc8179");

    private static final Map<Integer, String> UNSUPPORTED = Map.of(
            30,
            "SSD1608 or IL3820",
            70,
            "SSD1675 or IL3897",
            76,
            "SSD1675 or IL3897",
            100,
            "SSD1675B",
            227,
            "SSD1683",
            233,
            "SSD1683");

    private Controllers() {}

    /**
     * The controller with this id.
     *
     * @throws InputException if there is none
     */
    public static Controller byId(String id) {
        return ALL.stream()
                .filter(controller -> controller.id().equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "'" + id + "' is not a controller that Inklut knows; use " + Figures.series(ALL, "or")));
    }

    /** The controller whose tables have this length. */
    public static Optional<Controller> byLength(int length) {
        return ALL.stream()
                .filter(controller -> controller.lengths().contains(length))
                .findFirst();
    }

    /** Whether this is the length of a table for a controller that Inklut lacks. */
    public static boolean isUnsupportedLength(int length) {
        return UNSUPPORTED.containsKey(length);
    }

    /** Why a table of this length cannot be read: the count found, and the counts expected. */
    public static String explainLength(int length) {
        String expected = "expected "
                + ALL.stream()
                        .map(controller ->
                                Figures.series(controller.lengths(), "or") + " (" + controller.displayName() + ")")
                        .collect(Collectors.joining(", or "));
        String other = UNSUPPORTED.get(length);
        return "found " + Figures.count(length, "byte")
                + (other == null
                        ? ""
                        : ", the length of a table for the " + other + ", a controller that Inklut does not support")
                + "; " + expected;
    }
}
