package dev.inklut.model.layout;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.ForeignChip;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Setting;
import dev.inklut.model.waveform.Waveform;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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
    /** UltraChip UC8179. */
    public static final Controller UC8179 = byId("uc8179");

    private Controllers() {}

    /**
     * The controller with this id.
     *
     * @throws InputException if there is none
     */
    public static Controller byId(String id) {
        List<Controller> named = named(id);
        if (named.size() > 1 && !named.get(0).id().equalsIgnoreCase(id)) {
            throw new InputException("the LUTs of the " + id.toUpperCase(Locale.ROOT) + " come in two layouts; use "
                    + Figures.series(named, "or"));
        }
        return named.get(0);
    }

    /**
     * The controller with this id or other name; for a chip without a datasheet, those whose layouts it may have.
     *
     * @throws InputException if there is none
     */
    public static List<Controller> named(String name) {
        List<Controller> named = List.copyOf(Chips.named(name));
        if (named.isEmpty()) {
            throw new InputException(
                    "'" + name + "' is not a controller that Inklut knows; use " + Figures.series(ALL, "or"));
        }
        return named;
    }

    /**
     * A controller as it drives three-colour glass.
     *
     * @throws InputException if it cannot
     */
    public static Controller inThreeColours(Controller controller) {
        if (controller instanceof Chip chip && chip.inThreeColours().isThreeColour()) {
            return chip.inThreeColours();
        }
        throw new InputException("the " + controller.displayName() + " has no three-colour LUTs");
    }

    /** The likeliest controller whose tables have this length. */
    public static Optional<Controller> byLength(int length) {
        return ALL.stream()
                .filter(controller -> controller.lengths().contains(length))
                .findFirst();
    }

    /** Whether this is the length of a table for a controller that Inklut lacks. */
    public static boolean isUnsupportedLength(int length) {
        return Chips.foreignWithLength(length).isPresent();
    }

    /** Why a table of this length cannot be read: the count found, and the counts expected. */
    public static String explainLength(int length) {
        String other =
                Chips.foreignWithLength(length).map(ForeignChip::displayName).orElse(null);
        if (other != null) {
            return "found " + Figures.count(length, "byte") + ", the length of a LUT for the " + other
                    + ", a controller that Inklut does not support";
        }
        return "found " + Figures.count(length, "byte") + "; expected "
                + ALL.stream()
                        .collect(Collectors.groupingBy(
                                Controller::lengths,
                                LinkedHashMap::new,
                                Collectors.mapping(Controller::displayName, Collectors.joining(", "))))
                        .entrySet()
                        .stream()
                        .map(each -> Figures.series(each.getKey(), "or") + " (" + each.getValue() + ")")
                        .collect(Collectors.joining(", or "));
    }

    /**
     * The same rows for another controller with the same layout. Registers keep their values, as nearly as it has them.
     *
     * @throws InputException if the layouts differ
     */
    public static Waveform carry(Waveform waveform, Controller to) {
        Controller from = waveform.controller();
        if (from.equals(to)) {
            return waveform;
        }
        if (!(from instanceof Chip one
                && to instanceof Chip other
                && one.layout().equals(other.layout()))) {
            throw new InputException(
                    "it is a LUT for the " + describe(from) + ", and the " + describe(to) + " has another layout");
        }
        if (from.id().equals(to.id())) {
            return new Waveform(
                    to, waveform.kind(), waveform.rows(), waveform.settings(), waveform.reserved(), waveform.beside());
        }
        Map<Setting, Integer> codes = to.allRegisters().stream()
                .filter(register -> !waveform.isAssumed(register.setting()))
                .collect(Collectors.toMap(
                        Register::setting, register -> register.scale().nearest(waveform.value(register.setting()))));
        List<Integer> reserved = waveform.reserved().stream()
                .limit(to.reservedWithin(to.usualLength()))
                .toList();
        return new Waveform(to, waveform.kind(), waveform.rows(), Map.of(), reserved, codes);
    }

    /** A controller's name, and its colours if it has three. */
    public static String describe(Controller controller) {
        return controller.displayName() + (controller.isThreeColour() ? " in three colours" : "");
    }
}
