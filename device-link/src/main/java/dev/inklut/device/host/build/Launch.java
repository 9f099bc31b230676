package dev.inklut.device.host.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * A program that is ready to start.
 *
 * @param folder where it runs; what is under it is the user's own source
 * @param standIns what is under this is ours
 * @param lines turns the frames that the program names into "FILE:LINE"; it may leave any out
 * @param notes what the user should know of how it was built
 * @param cleanUp deletes what was made for this run alone
 */
public record Launch(
        List<String> command,
        Path folder,
        Path standIns,
        Function<Set<String>, Map<String, String>> lines,
        List<String> notes,
        Runnable cleanUp)
        implements AutoCloseable {
    @Override
    public void close() {
        cleanUp.run();
    }
}
