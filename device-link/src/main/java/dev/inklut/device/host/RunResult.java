package dev.inklut.device.host;

import dev.inklut.model.command.Event;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a program did.
 *
 * @param events the lines of its trace
 * @param wiring which pins were taken for the panel's; empty if none was
 * @param ending why it ended, in a sentence, after the user's line if one is to blame
 * @param failed whether it crashed, or had to be stopped
 * @param notes what the user should know of how it was built and run
 */
public record RunResult(
        List<Event> events, SourceMap sources, String wiring, String ending, boolean failed, List<String> notes) {
    public boolean hasCommands() {
        return events.stream().anyMatch(event -> event.kind == Event.Kind.COMMAND);
    }

    /** The text of its trace. */
    public String trace() {
        return events.stream().map(event -> event.text() + "\n").collect(Collectors.joining());
    }
}
