package dev.inklut.model.capture;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The wires of a panel. */
public enum PanelWire {
    CLK("s?cl?k|scl|s?clock"),
    MOSI("mosi|din|sda|sdi|si|copi|pico|data"),
    DC("d ?n?c|a0|rs|data command"),
    CS("n?cs[bn]?|n?ss|enable|chip select"),
    BUSY("busy ?n?|bsy"),
    RESET("n?(rst|res|reset) ?n?");

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern names;

    PanelWire(String names) {
        this.names = Pattern.compile("(.* )?(" + names + ")( \\d+)?");
    }

    /** The name in {@code --channels}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isRequired() {
        return compareTo(DC) <= 0;
    }

    boolean goesBy(String channel) {
        return names.matcher(channel.toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]+", " ")
                        .strip())
                .matches();
    }

    /**
     * The wire of an id.
     *
     * @throws InputException if there is none
     */
    public static PanelWire byId(String id) {
        return Stream.of(values())
                .filter(wire -> wire.id().equalsIgnoreCase(id.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + id + "' is not a wire; use "
                        + Figures.series(Stream.of(values()).map(PanelWire::id).toList(), "or")));
    }
}
