package dev.inklut.app.editor.state;

import dev.inklut.device.link.Link;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.Document;
import dev.inklut.model.waveform.Kind;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the editor was asked to start with. Whatever is null is left to what it remembers.
 *
 * @param folder a folder, or a sketch without a LUT
 */
public record StartOptions(
        @Nullable Document document,
        @Nullable String name,
        @Nullable Path folder,
        @Nullable Kind kind,
        @Nullable RowJobs jobs,
        @Nullable String controller,
        @Nullable Path profile,
        @Nullable Double celsius,
        @Nullable String panel,
        @Nullable Link link,
        boolean sunlightFix) {
    /** Nothing in particular: a sample. */
    public static final StartOptions BARE =
            new StartOptions(null, null, null, null, null, null, null, null, null, null, false);
}
