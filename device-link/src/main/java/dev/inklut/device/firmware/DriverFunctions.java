package dev.inklut.device.firmware;

import dev.inklut.model.waveform.Kind;

/**
 * The functions that a driver offers for its kind of waveform.
 *
 * @param draw the signature of the one that runs the table
 */
record DriverFunctions(String draw, String declarations) {
    static final String SHOW = "void epd_show(epd_image image)";
    static final String REVERT = "void epd_revert(epd_image image)";
    static final String PICK = "void epd_set_temperature(double celsius)";
    static final int ROOM_CELSIUS = 22;

    private static final String OVERLAY = "void epd_overlay(epd_image image)";
    static final String TURN = "void epd_turn(epd_image before, epd_image image)";

    static DriverFunctions of(Kind kind, boolean byTemperature) {
        String picker = byTemperature
                ? declare(
                        "Picks the LUT nearest to the glass's temperature, which is " + ROOM_CELSIUS
                                + " degrees until you say.",
                        PICK)
                : "";
        return switch (kind) {
            case ABSOLUTE ->
                new DriverFunctions(
                        SHOW, declare("Shows an image in grays, whatever was there before.", SHOW) + picker);
            case TRANSITION ->
                new DriverFunctions(
                        TURN,
                        declare(
                                        "Turns the page from the image that is on the glass. Start with epd_full, and run it now and then.",
                                        TURN)
                                + picker);
            case OVERLAY, REVERT ->
                new DriverFunctions(
                        OVERLAY,
                        declare("Shows an image in grays: epd_full, and then epd_overlay.", SHOW)
                                + declare("Adds the grays to an image that epd_full has shown.", OVERLAY)
                                + declare(
                                        "Takes the grays of that image back. Call it before any other image, or net drive builds up.",
                                        REVERT)
                                + declare(
                                        "Turns the page from an image that is shown in grays, with no flash: the revert if there is one, a partial refresh, and the grays.",
                                        TURN)
                                + picker);
        };
    }

    private static String declare(String meaning, String signature) {
        return "/* " + meaning + " */\n" + signature + ";\n";
    }
}
