package dev.inklut.model.testing;

import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;

/** The checkout that the tests run in. */
public final class Project {
    public static final Path ROOT =
            Path.of(System.getProperty("inklut.root", "..")).toAbsolutePath().normalize();

    private Project() {}

    public static Entry sampleEntry(String controller, String name) {
        return Document.open(ROOT.resolve("samples/" + controller + ".json")).named(name);
    }

    public static Waveform sample(String controller, String name) {
        return sampleEntry(controller, name).waveform();
    }
}
