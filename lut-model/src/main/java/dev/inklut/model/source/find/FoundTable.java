package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipChoice;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.command.Command;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A table in a text file: its chip, and where each of its bytes and registers is spelled. Its identity matters. */
public final class FoundTable {
    private final Draft draft;
    private final int line;
    private final Map<String, String> words;
    private final ChipChoice choice;

    private final List<Remark> remarks;

    /**
     * What a reader should know about one line of the driver.
     *
     * @param isUncertainty whether following stopped there, so that the table's bytes are not sure; else a setting is lost there
     */
    public record Remark(boolean isUncertainty, int line, String what) {}

    /**
     * The command that sends one byte of a table.
     *
     * @param index which of its bytes that is
     * @param leftUnsent the array that it sends from, if that goes on where the command takes something else; else empty
     */
    public record Sending(int code, int offset, int index, String leftUnsent) {}

    FoundTable(Draft draft, int line, Map<String, String> words, ChipChoice choice, List<Remark> remarks) {
        this.remarks = remarks;
        this.draft = draft;
        this.line = line;
        this.words = words;
        this.choice = choice;
    }

    /** The one table of a file of bare numbers; empty if no chip has its length. */
    public static Optional<FoundTable> bare(
            String name, int line, List<? extends Datum> bytes, Request request, String note) {
        Draft draft = Draft.flat(name, 0, List.of(), bytes);
        draft.addNote(note);
        return request.choose(name, Map.of(), draft.upload, draft.length, Clues.ofFile(request.file()))
                .map(choice -> new FoundTable(draft, line, Map.of(), choice, List.of()));
    }

    /** A table that is known by the commands that would upload it; empty if no chip takes them. */
    public static Optional<FoundTable> uploaded(
            String name, Sequence upload, ChipClue clue, Request request, String note) {
        Draft draft = new Draft(name, 0, List.of(), upload);
        draft.addNote(note);
        return request.choose(name, Map.of(), upload, 0, List.of(clue))
                .map(choice -> new FoundTable(draft, 1, Map.of(), choice, List.of()));
    }

    /** Its name; twins have {@code @1}, {@code @2} and so on after theirs. */
    public String name() {
        return draft.name;
    }

    public int line() {
        return line;
    }

    /** What a reader should know about where it comes from, such as the conditional that it lies in. */
    public String note() {
        return draft.note;
    }

    /** What an {@code inklut:} comment above it says, by keys in lower case. */
    public Map<String, String> words() {
        return words;
    }

    public List<Remark> remarks() {
        return remarks;
    }

    /** The bytes that set one of its registers on some ways through the driver, and not on all. */
    public List<Datum> disputed() {
        return draft.registers.all().commands().stream()
                .flatMap(command -> command.data().stream())
                .flatMap(each ->
                        each instanceof Datum.Doubted doubted ? doubted.candidates().stream() : Stream.<Datum>empty())
                .toList();
    }

    /** Whether it was followed to a function that sends it. */
    boolean isSent() {
        return draft.isSent();
    }

    public Optional<Sending> sendingOf(Datum datum) {
        for (Command command : draft.scripts.isEmpty() ? List.<Command>of() : draft.upload.commands()) {
            int index = command.data().indexOf(datum);
            SentCommand sent = draft.scripts.get(0).tables().get(command.code());
            if (index >= 0 && sent != null) {
                String unsent = draft.arrays.stream()
                        .filter(array -> array.bytes.size() > index
                                && array.bytes.get(0).isSame(command.at(0))
                                && !array.bytes.get(index).isSame(datum))
                        .map(array -> array.name)
                        .findFirst()
                        .orElse("");
                return Optional.of(new Sending(command.code(), sent.offset(), index, unsent));
            }
        }
        return Optional.empty();
    }

    public ChipChoice choice() {
        return choice;
    }

    /** Whether this is its name, its name without a twin's number, or that of an array that it is made of. */
    public boolean answersTo(String wanted) {
        return draft.answersTo(wanted);
    }
}
