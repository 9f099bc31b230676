package dev.inklut.app.editor.replay;

import dev.inklut.device.host.SourceMap;
import dev.inklut.device.replay.GlassSize;
import dev.inklut.model.trace.Recording;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What the replay window shows: a trace that was opened, or the run of a program.
 *
 * @param size null to work it out
 * @param note how a run ended; empty for a trace
 * @param tableOpener opens one of its LUTs, by name, in the editor, and then does something
 */
public record ReplaySource(
        String title,
        Recording recording,
        SourceMap sources,
        @Nullable GlassSize size,
        String note,
        BiConsumer<String, Runnable> tableOpener) {}
