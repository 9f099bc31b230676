package dev.inklut.model.format;

import static dev.inklut.model.format.InstalledFormats.FORMATS;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.marker.InklutComment;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The forms that a waveform can be written in. */
public enum Export {
    /** Inklut's own document. */
    JSON("json"),
    /** An array for C and C++. */
    C("h"),
    /** A Rust constant. */
    RUST("rs"),
    /** Python bytes. */
    PYTHON("py"),
    /** Bare hex digits, a line for each part of the table. */
    HEX("hex"),
    /** The raw bytes. */
    BIN("bin");

    private final String extension;

    Export(String extension) {
        this.extension = extension;
    }

    /** The usual ending of a file name, without the dot. */
    public String extension() {
        return extension;
    }

    /** One waveform in this form. */
    public byte[] write(Entry entry) {
        return this == BIN ? Bytes.encode(entry.waveform()) : text(entry).getBytes(StandardCharsets.UTF_8);
    }

    /** One waveform as text; for {@link #BIN}, as hex. */
    public String text(Entry entry) {
        return switch (this) {
            case JSON, C, RUST, PYTHON -> FORMATS.write(this, entry);
            case HEX, BIN ->
                Bytes.lines(entry.waveform()).stream()
                        .map(line -> line.fields().stream()
                                .map(field -> Figures.hex(field.read(entry.waveform())))
                                .collect(Collectors.joining(" ", "", "\n")))
                        .collect(Collectors.joining());
        };
    }

    /**
     * The parts of a whole in this form. Passes come with the row that each level plays; in C, tables for temperatures come with a function that picks one.
     *
     * @throws InputException if there are several, and the form holds one table
     */
    public byte[] write(List<Entry> entries) {
        if (entries.size() == 1 && !entries.get(0).isPass() && !(entries.get(0).cycle() instanceof CyclePlan)) {
            return write(entries.get(0));
        }
        if (this != HEX && this != BIN) {
            return FORMATS.write(this, EntryIndex.of(entries)).getBytes(StandardCharsets.UTF_8);
        }
        if (entries.size() > 1) {
            throw new InputException(extension + " holds one LUT, and these are " + entries.size()
                    + "; name one, such as " + entries.get(0).name());
        }
        return write(entries.get(0));
    }

    /** Several waveforms as one JSON document. */
    public static String document(List<Entry> entries) {
        return FORMATS.write(JSON, EntryIndex.of(entries));
    }

    /** What this form cannot hold of a waveform, in words; empty if it holds all that the chip is sent. */
    public Optional<String> leftOut(Waveform waveform) {
        if (this == JSON) {
            return Optional.empty();
        }
        List<Register> outside = InklutComment.outside(waveform);
        List<Register> unset = waveform.leftToPanel();
        List<String> notes = new ArrayList<>();
        if (!outside.isEmpty()) {
            notes.add("the LUT's bytes have no room for its settings; have the firmware set "
                    + values(waveform, outside));
        }
        if (!unset.isEmpty()) {
            notes.add("the bytes hold placeholders for your panel's own voltages (" + values(waveform, unset)
                    + "); replace them, or have the firmware skip them");
        }
        return notes.isEmpty() ? Optional.empty() : Optional.of(String.join(". Also, ", notes));
    }

    private static String values(Waveform waveform, List<Register> registers) {
        return registers.stream()
                .map(register -> register.name() + " " + register.describe(waveform.code(register)))
                .collect(Collectors.joining(", "));
    }
}
