package dev.inklut.app.editor.state;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.waveform.Controller;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** The sample waveforms that come with the program. */
public final class Samples {
    private Samples() {}

    public static List<Entry> of(Controller controller) {
        String name = controller.id() + ".json";
        try (InputStream in = requireNonNull(Samples.class.getResourceAsStream(name), name)) {
            return Document.of(Path.of(name), in.readAllBytes()).entries();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
