package dev.inklut.model.source.find;

import dev.inklut.model.source.syntax.Declaration;
import dev.inklut.model.source.syntax.Site;
import java.util.List;
import java.util.stream.Collectors;

/** A table in a text file: its bytes, and where each of them is spelled. */
public final class FoundTable {
    public final List<Site.Cell> cells;
    public final List<Declaration> parts;
    final int offset;
    public String name;
    String note = "";

    private final int line;

    public FoundTable(String name, int offset, int line, List<Site.Cell> cells, List<Declaration> parts) {
        this.name = name;
        this.offset = offset;
        this.line = line;
        this.cells = List.copyOf(cells);
        this.parts = List.copyOf(parts);
    }

    /** Its name; twins have {@code @1}, {@code @2} and so on after theirs. */
    public String name() {
        return name;
    }

    public int line() {
        return line;
    }

    /** What a reader should know about where it comes from, such as the conditional that it lies in. */
    public String note() {
        return note;
    }

    /** What an {@code inklut:} comment above it says. */
    public String marker() {
        return parts.stream()
                .map(part -> part.marker)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** Whether this is its name, its name without a twin's number, or that of an array that it is made of. */
    public boolean answersTo(String wanted) {
        return name.equals(wanted)
                || name.startsWith(wanted + "@")
                || parts.stream().anyMatch(part -> part.name.equals(wanted));
    }

    public byte[] bytes() {
        byte[] bytes = new byte[cells.size()];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = (byte) cells.get(index).value;
        }
        return bytes;
    }

    void addNote(String more) {
        note = note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
    }
}
