package dev.inklut.app.analysis;

import dev.inklut.model.check.Finding;
import dev.inklut.model.check.Severity;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.waveform.Place;
import java.util.stream.Stream;

/** The findings about the driver that sends a table, rather than about the table's own bytes. */
final class DriverFindings {
    private DriverFindings() {}

    static Stream<Finding> of(Provenance provenance) {
        return provenance.remarks().stream().map(DriverFindings::of);
    }

    private static Finding of(Provenance.Remark remark) {
        if (remark.rule().equals(Provenance.UNCERTAIN)) {
            return new Finding(
                    Severity.WARNING,
                    remark.rule(),
                    Place.WHOLE,
                    "its bytes are uncertain from line " + remark.line() + ": " + remark.what(),
                    "The driver may send other bytes than those shown, which are the last that are known",
                    "To be sure, run the driver on the emulator with 'inklut run PROGRAM --trace FILE', and open that trace");
        }
        return new Finding(
                Severity.WARNING,
                remark.rule(),
                Place.WHOLE,
                "on line " + remark.line() + ", " + remark.what(),
                "The LUT is never played with the earlier value",
                "Move one of the two commands, or remove the earlier one");
    }
}
