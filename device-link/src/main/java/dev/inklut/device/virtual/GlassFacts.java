package dev.inklut.device.virtual;

import dev.inklut.device.panel.Panel;

/**
 * What is taken to be true of the glass and its OTP, which no command shows.
 *
 * @param isLikeX4 on an SSD1677, whether its gates are in reverse order and its factory settings exchange the planes, as on the 4.26"
 * @param mayHaveAnyOtp whether its OTP is taken to hold whatever waveform is asked for
 * @param mayHaveColours whether it may turn out to have three colours
 * @param mayExchangePlanes whether its OTP's partial refresh may turn out to exchange the planes
 */
record GlassFacts(boolean isLikeX4, boolean mayHaveAnyOtp, boolean mayHaveColours, boolean mayExchangePlanes) {
    /** Glass that a panel describes in full. Its turn and its mirror are given against the 4.26". */
    static final GlassFacts DESCRIBED = new GlassFacts(true, false, false, false);

    /** Someone else's glass, of which only the size is known. */
    static GlassFacts guessed(Panel panel) {
        return new GlassFacts(panel.width() == 800 && panel.height() == 480, true, true, true);
    }
}
