package dev.inklut.model.source;

import dev.inklut.model.InputException;
import dev.inklut.model.command.Datum;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.source.find.TableFinder;
import dev.inklut.model.source.outline.HexText;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.rewrite.Respelling;
import dev.inklut.model.text.SourceText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** The tables of a text file, and the way to change them where they stand. */
public final class SourceFile {
    private final SourceText text;
    private final Language language;
    private final List<FoundTable> tables;
    private final List<Skipped> skipped;

    /**
     * A file's next content.
     *
     * @param notices what happens beyond one number taking the place of another
     */
    public record Changed(ByteBuffer content, List<String> notices) {}

    private SourceFile(SourceText text, Language language, List<FoundTable> tables, List<Skipped> skipped) {
        this.text = text;
        this.language = language;
        this.tables = List.copyOf(tables);
        this.skipped = List.copyOf(skipped);
    }

    /** Finds the tables in source code. */
    public static SourceFile scan(SourceText text, Language language, Request request) {
        TableFinder finder = new TableFinder(text, language, request);
        finder.find();
        return new SourceFile(text, language, finder.tables(), finder.skipped());
    }

    /** Reads a file that holds one table as bare numbers. */
    public static SourceFile ofHex(SourceText text, String name, Request request) {
        List<Site.Cell> cells = HexText.read(text);
        FoundTable table = FoundTable.bare(
                        name,
                        cells.isEmpty() ? 1 : text.line(cells.get(0).site.span.start()),
                        cells,
                        request)
                .orElseThrow(() -> new InputException(Controllers.explainLength(cells.size())));
        return new SourceFile(text, Language.C, List.of(table), List.of());
    }

    /** The line that a byte is written on, if it is written. */
    public OptionalInt lineOf(Datum datum) {
        return datum.places().get(0) instanceof Site.Cell cell && cell.isWritten()
                ? OptionalInt.of(text.line(cell.site.span.start()))
                : OptionalInt.empty();
    }

    public List<FoundTable> tables() {
        return tables;
    }

    public List<Skipped> skipped() {
        return skipped;
    }

    /** The file with new values for some bytes of its tables and their registers. */
    public Changed change(Map<FoundTable, Map<Datum, Integer>> changes) {
        Respelling respelling = new Respelling(text, language);
        changes.forEach((table, bytes) -> respelling.change(
                "line " + table.line() + ": " + table.name(),
                bytes,
                table.choice().decoded().table(),
                table.choice().decoded().chip().groupBytes()));
        return new Changed(ByteBuffer.wrap(text.apply(respelling.edits)), List.copyOf(respelling.notices));
    }
}
