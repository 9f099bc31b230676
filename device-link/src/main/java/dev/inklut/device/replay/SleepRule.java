package dev.inklut.device.replay;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;

/** Finds a picture that is sent to a sleeping chip. Drivers often repeat their way to sleep, which loses nothing. */
final class SleepRule {
    private final ReplayFindings remarks;
    private int firstLine;
    private String first = "";
    private boolean told;

    SleepRule(ReplayFindings remarks) {
        this.remarks = remarks;
    }

    void woke() {
        firstLine = 0;
        told = false;
    }

    /** Hears of a command that the chip did not hear. */
    void unheard(Event command, String name, ChipFamily family) {
        boolean ssd = family == ChipFamily.ONE_TABLE;
        if (command.code == (ssd ? SsdCommand.DEEP_SLEEP : UcCommand.DEEP_SLEEP).code()) {
            firstLine = 0;
            return;
        }
        if (firstLine == 0) {
            firstLine = command.line;
            first = name;
        }
        boolean displays = ssd
                ? command.code == SsdCommand.UPDATE_SEQUENCE.code() && SsdBits.has(command.at(0, 0), SsdBits.DISPLAY)
                : family.activates(command.code, command.data().length);
        if (!told && (displays || family.carriesPlane(command.code))) {
            remarks.add(
                    ReplayRule.WHILE_ASLEEP,
                    firstLine,
                    first + " is sent in deep sleep, as is all up to the next reset");
            told = true;
        }
    }
}
