package dev.inklut.device.replay;

import dev.inklut.device.virtual.ChipProblem;
import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.waveform.Place;
import java.util.Locale;

/** The mistakes that a sequence of commands can hold. */
public enum ReplayRule {
    TABLE_REPLACED(
            Severity.ERROR,
            "The OTP's waveform runs in its place, so its grays never show",
            "On an SSD chip, clear mask 0x10 of command 0x22, as in 0xC7 for 0xF7; on a UC chip, set mask 0x20 of command 0x00"),
    TABLE_UNUSED(
            Severity.WARNING,
            "It has no effect on the glass",
            "Upload it after the last reset and before the refresh, or leave it out"),
    TABLE_SHORT(
            Severity.ERROR,
            "The rest keeps whatever it held, so the chip plays another LUT than the one meant",
            "Send all of it; check the length that the loop or the call is given"),
    TABLE_FOREIGN(
            Severity.ERROR,
            "This chip lays a LUT out in another way, so it plays nonsense, which may harm the glass",
            "Convert it with 'inklut convert'; if the controller is wrong, give --controller"),
    COLOUR_LAYOUT(
            Severity.ERROR,
            "Its phases land in other rows, the VCOM row among them",
            "Set mask 0x08 of command 0x22, as in 0xCF for 0xC7"),
    ENDS_DRIVEN(
            Severity.INFO,
            "The datasheet describes no frame that discharges the pixels, so the last voltage may linger. Some working drivers end so",
            "Add one frame with every row on ground"),
    VCOM_UNSET(
            Severity.WARNING,
            "The panel's own VCOM is in the OTP. Without it every pixel gets an offset, so the picture fades and ghosts",
            "Load the OTP first, with 0x22 0xB1 and 0x20, or send the panel's VCOM with command 0x2C"),
    GATES_TOO_LOW(
            Severity.WARNING,
            "The pixels' transistors cannot pass or hold that voltage, so the picture streaks and the glass is strained",
            "Use the rails and the gate voltage of the panel's maker"),
    NO_TABLE(
            Severity.ERROR,
            "The chip has nothing to play, or plays what happens to be there",
            "Upload the LUT after the reset, or have the refresh load the OTP's"),
    PLANE_HIDDEN(
            Severity.ERROR,
            "Pixels that differ only in that plane play the same row, so grays or transitions are lost",
            "Send command 0x21 with 0x00 before the refresh; on a UC8179, clear mask 0x02 of command 0x50"),
    PLANE_UNWRITTEN(
            Severity.ERROR,
            "RAM holds anything after power-up and deep sleep, so the picture gets noise",
            "Write the plane before the refresh"),
    OLD_PLANE_WRONG(
            Severity.ERROR,
            "A partial refresh drives only the pixels where the two planes differ",
            "After each refresh, write the picture to the old plane too: command 0x26 on an SSD chip, 0x10 on a UC chip"),
    OLD_PLANE_STALE(
            Severity.WARNING,
            "Their DC balance suffers, and if the panel exchanges the planes, an earlier picture comes back",
            "After each refresh, write the picture to both planes"),
    GLASS_UNKNOWN(
            Severity.WARNING,
            "Glass keeps its picture without power, and the pixels that the refresh leaves alone go on showing it. They are drawn white here",
            "Run a full refresh first, or write the picture that is on the glass to the old plane; --start gives the replay that picture"),
    TEMPERATURE_FORCED(
            Severity.INFO,
            "The OTP has a waveform for each temperature, and slower ones for the cold. A forced one is how makers get a fast refresh, but it does not lengthen in the cold, so the picture gets weak there",
            "In the cold, let the sensor choose: command 0x18 with 0x80 and mask 0x20 of command 0x22 on an SSD chip, or command 0xE0 with 0x00 on a UC chip"),
    EXCHANGE_ASSUMED(
            Severity.WARNING,
            "That works only if the panel's OTP has it exchange the planes, as the replay assumes. If not, old content stays",
            "Write the picture to the old plane after each refresh, or ask for the exchange with command 0x37"),
    ENTRY_MODE(
            Severity.ERROR,
            "The address leaves the window, so most of the data is lost",
            "Give the window's ends in the order that command 0x11 counts in, and put the cursor on the first"),
    OUTSIDE_RAM(
            Severity.ERROR,
            "That data is lost, or lands on another part of the picture",
            "Check that width and height are not exchanged, and whether X is in bytes; if the controller is wrong, give --controller"),
    WINDOW_BEYOND_RAM(
            Severity.WARNING,
            "The picture is not harmed yet, but the address may not wrap where the driver expects",
            "End the window at the last address, which is the size less one"),
    CURSOR_OUTSIDE_WINDOW(
            Severity.WARNING,
            "The data starts in the wrong place",
            "Set the cursor to the window's start, with commands 0x4E and 0x4F"),
    WINDOW_WIDTH(
            Severity.ERROR,
            "Each line starts further off than the one before, so the picture is sheared",
            "A window ends at its last byte: x + width - 1, and not x + width"),
    WINDOW_UNFILLED(
            Severity.WARNING,
            "The rest keeps an earlier picture, and lines shear if the width is wrong",
            "Send as many bytes as the window has, or set the window to fit them"),
    WINDOW_OVERRUN(
            Severity.WARNING,
            "The surplus overwrites the window's start or is dropped, and lines shear if the width is wrong",
            "Set the window or the resolution to fit the data"),
    COMMAND_AS_DATA(Severity.ERROR, "The chip drops surplus data, so that command never runs", "Send it with DC low"),
    BUSY_TOO_SHORT(
            Severity.ERROR,
            "The refresh did not run, or the driver went on while it did",
            "Check the BUSY wire and its polarity, and give the pin a pull resistor"),
    WHILE_BUSY(
            Severity.ERROR,
            "A busy chip may drop the command or spoil the refresh; the replay goes on as if the driver had waited",
            "Wait for BUSY first. If the driver does, have it write '# wait' into the trace"),
    WHILE_ASLEEP(Severity.ERROR, "The chip hears nothing in deep sleep", "Pulse RST and initialise it again first"),
    RAILS_OFF(
            Severity.ERROR,
            "No voltage reaches the ink, so nothing changes",
            "Switch them on first: command 0x22 with 0xC0 and then 0x20 on an SSD chip, or command 0x04 on a UC chip"),
    RAILS_COLD(
            Severity.WARNING,
            "A short pass is over before the rails have settled, so its grays come out weak and uneven",
            "Switch them on with command 0x22 0xC0 and then 0x20, wait for BUSY, and then run it"),
    RAILS_LEFT_ON(
            Severity.WARNING,
            "The image fades, above all in sunlight, and the panel ages",
            "Switch them off after a refresh, unless the next follows at once: command 0x22 with 0x83 and then 0x20 on an SSD chip, or command 0x02 on a UC chip"),
    NO_REVERT(
            Severity.WARNING,
            "The next image is drawn as if the glass were black and white, so the grays ghost and their drive builds up",
            "Run the overlay's revert first"),
    DRIVE_BUILDS_UP(
            Severity.WARNING,
            "Images may stick; the limit is a rule of thumb",
            "Give the LUTs DC balance, or follow them with their reverts"),
    ONE_TIME_MEMORY(
            Severity.ERROR,
            "That cannot be undone, and may ruin the panel. The replay has sent nothing anywhere",
            "Remove the command. If it is meant for a chip of the other family, the driver is the wrong one"),
    UNKNOWN_COMMAND(
            Severity.WARNING,
            "The replay passes it over, so the picture may differ from the panel's",
            "Check it against the datasheet; if the controller is wrong, give --controller"),
    UNSUPPORTED(
            Severity.WARNING,
            "The picture is probably wrong, and only what holds for the whole family is checked",
            "If the controller is one that Inklut knows, give --controller"),
    THREE_COLOURS(
            Severity.INFO,
            "The third colour is drawn red, from the planes; its shade is not predicted",
            "Look at the glass for the shade"),
    FACTORY_WAVEFORM(
            Severity.INFO, "It cannot be read, so it is drawn as perfect", "Only an uploaded LUT can be checked");

    public final Severity severity;
    private final String why;
    private final String mend;

    ReplayRule(Severity severity, String why, String mend) {
        this.severity = severity;
        this.why = why;
        this.mend = mend;
    }

    /** The rule for what an emulator has noticed. */
    static ReplayRule of(ChipProblem problem) {
        return valueOf(problem.name());
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Finding finding(Severity graveness, String what) {
        return new Finding(graveness, id(), Place.WHOLE, what, why, mend);
    }
}
