package dev.inklut.model.command;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Commands in the order that they are sent. Whatever holds a table is read as one of these. */
public record Sequence(List<Command> commands) {
    public static final Sequence EMPTY = new Sequence(List.of());

    public Sequence {
        commands = List.copyOf(commands);
    }

    /** The last command with this code. */
    public Optional<Command> last(int code) {
        for (int at = commands.size() - 1; at >= 0; at--) {
            if (commands.get(at).code() == code) {
                return Optional.of(commands.get(at));
            }
        }
        return Optional.empty();
    }

    public boolean sends(int code) {
        return last(code).isPresent();
    }

    /** What a byte of a register holds in the end. A command that is cut short leaves the later bytes as they were. */
    public Datum held(int code, int index) {
        for (int at = commands.size() - 1; at >= 0; at--) {
            Command command = commands.get(at);
            if (command.code() == code && index < command.data().size()) {
                return command.at(index);
            }
        }
        return Datum.Plain.UNKNOWN;
    }

    /** These commands, and then those. */
    public Sequence then(Sequence later) {
        return new Sequence(
                Stream.concat(commands.stream(), later.commands.stream()).toList());
    }

    /** How many bytes the last command with this code has; 0 if there is none. */
    public int length(int code) {
        return last(code).map(Command::length).orElse(0);
    }
}
