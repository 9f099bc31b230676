package dev.inklut.app.editor.library;

import dev.inklut.app.editor.files.FolderCatalog;
import dev.inklut.model.check.Severity;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Works out the lines of the tree of tables: which there are, which are copies, and which the filter lets through. */
final class TableTreeModel {
    private TableTreeModel() {}

    /**
     * A file, or a table in it.
     *
     * @param file null for tables that are in no file
     * @param table null on a file's own line
     */
    record Line(
            @Nullable Path file,
            @Nullable String table,
            String title,
            String detail,
            Optional<Severity> worst,
            boolean edited,
            String explanation) {}

    /** For each file that has a table to show, its own line and then its tables'. */
    static List<List<Line>> lines(
            Map<Optional<Path>, List<FolderCatalog.Table>> files,
            Optional<Path> folder,
            BiPredicate<Optional<Path>, String> isOpen,
            BiPredicate<Optional<Path>, String> isEdited,
            String filter,
            boolean withCopies) {
        Map<Waveform, Integer> counts = new HashMap<>();
        files.values().forEach(tables -> tables.forEach(table -> counts.merge(table.waveform(), 1, Integer::sum)));
        Map<Waveform, String> originals = new HashMap<>();
        List<String> words = List.of(filter.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
        List<List<Line>> all = new ArrayList<>();
        files.forEach((file, tables) -> {
            Path path = file.map(each -> folder.filter(each::startsWith)
                            .map(root -> root.relativize(each))
                            .orElse(each))
                    .orElse(Path.of("Untitled"));
            List<Line> lines = new ArrayList<>(List.of(new Line(
                    file.orElse(null),
                    null,
                    String.valueOf(path.getFileName()),
                    Objects.toString(path.getParent(), ""),
                    Optional.empty(),
                    tables.stream().anyMatch(table -> isEdited.test(file, table.name())),
                    path.toString())));
            for (FolderCatalog.Table table : tables) {
                String original = originals.putIfAbsent(table.waveform(), table.name() + " in " + path);
                int copies = counts.getOrDefault(table.waveform(), 1) - 1;
                String detail = table.detail()
                        + (original != null
                                ? " · copy"
                                : copies == 0 ? "" : " · " + copies + (copies == 1 ? " copy" : " copies"));
                boolean edited = isEdited.test(file, table.name());
                String searched = String.join(
                                " ",
                                edited ? "edited" : "",
                                folder.isPresent() ? path.toString() : "",
                                table.name(),
                                detail,
                                table.waveform().kind().id(),
                                table.worst().map(Severity::id).orElse(""))
                        .toLowerCase(Locale.ROOT);
                if ((withCopies || edited || original == null) && words.stream().allMatch(searched::contains)) {
                    lines.add(new Line(
                            file.orElse(null),
                            table.name(),
                            (isOpen.test(file, table.name()) ? "● " : "") + table.name(),
                            detail,
                            table.worst(),
                            edited,
                            table.name() + (edited ? ", edited and not saved" : "") + "\n" + detail
                                    + (original == null ? "" : " of " + original)
                                    + (table.waveform().isRateAssumed() ? "\n* The rate is assumed." : "")));
                }
            }
            if (lines.size() > 1) {
                all.add(lines);
            }
        });
        return all;
    }
}
