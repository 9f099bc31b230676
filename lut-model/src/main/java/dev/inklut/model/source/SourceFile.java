package dev.inklut.model.source;

import dev.inklut.model.InputException;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.source.find.TableFinder;
import dev.inklut.model.source.rewrite.Respelling;
import dev.inklut.model.source.syntax.HexText;
import dev.inklut.model.source.syntax.Language;
import dev.inklut.model.source.syntax.Site;
import dev.inklut.model.text.SourceText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

    /**
     * Finds the tables in source code.
     *
     * @param wanted names of arrays to take as tables whatever they look like
     */
    public static SourceFile scan(SourceText text, Language language, Set<String> wanted) {
        TableFinder finder = new TableFinder(text, language, wanted);
        finder.find();
        return new SourceFile(text, language, finder.tables, finder.skipped);
    }

    /** Reads a file that holds one table as bare numbers. */
    public static SourceFile ofHex(SourceText text, String name) {
        List<Site.Cell> cells = HexText.read(text);
        if (Controllers.byLength(cells.size()).isEmpty()) {
            throw new InputException(Controllers.explainLength(cells.size()));
        }
        int offset = cells.get(0).site.span.start();
        return new SourceFile(
                text,
                Language.C,
                List.of(new FoundTable(name, offset, text.line(offset), cells, List.of())),
                List.of());
    }

    public List<FoundTable> tables() {
        return tables;
    }

    public List<Skipped> skipped() {
        return skipped;
    }

    /** The file with new bytes in some of its tables, each at the length that it has. */
    public Changed change(Map<FoundTable, byte[]> changes) {
        Respelling respelling = new Respelling(text, language);
        changes.forEach(respelling::change);
        return new Changed(ByteBuffer.wrap(text.apply(respelling.edits)), List.copyOf(respelling.notices));
    }
}
