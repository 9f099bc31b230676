package dev.inklut.device.replay;

import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.waveform.Place;
import java.util.Locale;

/** The mistakes that a sequence of commands can hold. */
public enum ReplayRule {
    TABLE_REPLACED(
            Severity.ERROR,
            "The factory's waveform runs in its place, so its grays never show",
            "On an SSD chip, clear bit 10 of command 22, as in C7 for F7; on a UC chip, set bit 5 of command 00"),
    TABLE_UNUSED(
            Severity.WARNING,
            "It has no effect on the glass",
            "Upload it after the last reset and before the refresh, or leave it out"),
    TABLE_SHORT(
            Severity.ERROR,
            "The rest keeps whatever it held, so the chip plays another table than the one meant",
            "Send all of it; check the length that the loop or the call is given"),
    NO_TABLE(
            Severity.ERROR,
            "The chip has nothing to play, or plays what happens to be there",
            "Upload the table after the reset, or have the refresh load the factory's"),
    PLANE_HIDDEN(
            Severity.ERROR,
            "Pixels that differ only in that plane play the same row, so grays or transitions are lost",
            "Send 21 00 before the refresh; on a UC8179, clear bit 1 of command 50"),
    PLANE_UNWRITTEN(
            Severity.ERROR,
            "RAM holds anything after power-up and deep sleep, so the picture gets noise",
            "Write the plane before the refresh"),
    WINDOW_UNFILLED(
            Severity.WARNING,
            "The rest keeps an earlier picture, and lines shear if the width is wrong",
            "Send as many bytes as the window has, or set the window to fit them"),
    WINDOW_OVERRUN(
            Severity.WARNING,
            "The surplus overwrites the window's start or is dropped, and lines shear if the width is wrong",
            "Set the window or the resolution to fit the data"),
    WHILE_BUSY(
            Severity.ERROR,
            "A busy chip may drop the command or spoil the refresh; the replay goes on as if the driver had waited",
            "Wait for BUSY first. If the driver does, have it write '# wait' into the trace"),
    WHILE_ASLEEP(Severity.ERROR, "The chip hears nothing in deep sleep", "Pulse RST and initialise it again first"),
    RAILS_OFF(
            Severity.ERROR,
            "No voltage reaches the ink, so nothing changes",
            "Switch them on first: 22 C0 and 20 on an SSD chip, 04 on a UC chip"),
    RAILS_COLD(
            Severity.WARNING,
            "A short pass is over before the rails have settled, so its grays come out weak and uneven",
            "Switch them on with 22 C0 and 20, wait for BUSY, and then run it"),
    RAILS_LEFT_ON(
            Severity.WARNING,
            "The image fades, above all in sunlight, and the panel ages",
            "Switch them off after the last refresh: 22 83 and 20 on an SSD chip, 02 on a UC chip"),
    NO_REVERT(
            Severity.WARNING,
            "The next image is drawn as if the glass were black and white, so the grays ghost and their drive builds up",
            "Run the overlay's revert first"),
    DRIVE_BUILDS_UP(
            Severity.WARNING,
            "Images may stick; the limit is a rule of thumb",
            "Balance the tables, or follow them with their reverts"),
    ONE_TIME_MEMORY(
            Severity.ERROR,
            "That cannot be undone, and may ruin the panel. The replay has sent nothing anywhere",
            "Remove the command. If it is meant for a chip of the other family, the driver is the wrong one"),
    UNKNOWN_COMMAND(
            Severity.WARNING,
            "The replay passes it over, so the picture may differ from the panel's",
            "Check it against the datasheet; if the controller is wrong, give --controller"),
    FACTORY_WAVEFORM(
            Severity.INFO, "It cannot be read, so it is drawn as perfect", "Only an uploaded table can be checked");

    public final Severity severity;
    private final String why;
    private final String mend;

    ReplayRule(Severity severity, String why, String mend) {
        this.severity = severity;
        this.why = why;
        this.mend = mend;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Finding finding(Severity graveness, String what) {
        return new Finding(graveness, id(), Place.WHOLE, what, why, mend);
    }
}
