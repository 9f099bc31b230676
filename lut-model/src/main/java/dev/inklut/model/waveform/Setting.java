package dev.inklut.model.waveform;

/** A value that holds for a whole waveform and goes to the chip in a register of its own. */
public enum Setting {
    VGH("The gate voltage, which switches each line of pixels on. It does not move the ink."),
    VSH1("The strong positive source rail. It drives pixels toward black."),
    VSH2("The weak positive source rail. It darkens slowly, for fine steps of gray."),
    VSL("The negative source rail. It drives pixels toward white."),
    VCOM("The DC level of the common electrode. It cancels the panel's own offset, so it belongs to the panel."),
    END_OPTION("What the source lines do when the waveform ends: go to ground, or keep their last level."),
    FRAME_RATE("How many frames the chip plays in a second, for every LUT."),
    DUMMY_LINES("The idle lines at the end of each frame. With the gates and the line time, they give the frame rate."),
    LINE_TIME("How long each line of a frame is driven."),
    GATES("The lines of the panel that the chip scans. They belong to the panel, and are never saved back."),
    POLARITY("Whether a set bit in the planes is white or black. It decides which bits pick which LUT.");

    private final String meaning;

    Setting(String meaning) {
        this.meaning = meaning;
    }

    /** One line that explains the setting. */
    public String meaning() {
        return meaning;
    }

    /** Whether the setting is measured in volts. */
    public boolean isVoltage() {
        return compareTo(VCOM) <= 0;
    }

    /** Whether a LUT may leave this setting to the panel, even though it has a byte for it. */
    public boolean belongsToPanel() {
        return this == VGH || this == VCOM;
    }
}
