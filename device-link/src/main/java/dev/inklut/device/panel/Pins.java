package dev.inklut.device.panel;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.util.List;

/**
 * Where a panel hangs on a Raspberry Pi, by BCM number.
 *
 * @param power a pin to drive high while the panel is in use, or -1
 */
public record Pins(int dc, int reset, int busy, int power, int spiBus, int chipSelect) {
    /** The Waveshare HAT; newer ones are powered through pin 18. */
    public static final Pins WAVESHARE_HAT = new Pins(25, 17, 24, 18, 0, 0);
    /** The names of the six, in files and options. */
    public static final List<String> NAMES = List.of("dc", "reset", "busy", "power", "spiBus", "chipSelect");

    /**
     * These pins with one changed.
     *
     * @throws InputException if there is no such name, or the number is out of range
     */
    public Pins with(String name, int number) {
        int index = NAMES.indexOf(name);
        if (index < 0) {
            throw new InputException("'" + name + "' is not a pin; use " + Figures.series(NAMES, "or"));
        }
        int highest = List.of(53, 53, 53, 53, 6, 2).get(index);
        int lowest = name.equals("power") ? -1 : 0;
        if (number < lowest || number > highest) {
            throw new InputException(name + " must be from " + lowest + " to " + highest + ", not " + number);
        }
        int[] all = {dc, reset, busy, power, spiBus, chipSelect};
        all[index] = number;
        return new Pins(all[0], all[1], all[2], all[3], all[4], all[5]);
    }
}
