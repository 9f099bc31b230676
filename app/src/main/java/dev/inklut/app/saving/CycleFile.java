package dev.inklut.app.saving;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.Cycle;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.format.CycleJson;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.SourceText;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a cycle file, whose steps refer to the LUTs where the user keeps them. */
public final class CycleFile {
    private CycleFile() {}

    /** Refuses a place for a cycle file where some other kind of file stands. */
    public static void requirePlace(Path file) {
        if (!SafeFiles.isStream(file)
                && Files.isRegularFile(file)
                && !new SourceText(SafeFiles.read(file))
                        .decoded()
                        .matches("(?s)\\s*|.*\"" + CycleJson.FORMAT + "\".*")) {
            throw new InputException(file + ": exists and is no cycle file, so it is not replaced; give another name");
        }
    }

    /**
     * Writes it, and returns the reference of each LUT. Those that none of the documents holds are written to a document beside it.
     *
     * @param homes documents that may hold the LUTs, as they are read with no option given
     */
    public static List<String> write(Cycle cycle, Path file, List<Document> homes) {
        requirePlace(file);
        Path folder = SafeFiles.isStream(file)
                ? Path.of("").toAbsolutePath()
                : Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
        Map<String, String> refs = new HashMap<>();
        List<Entry> homeless = new ArrayList<>();
        for (String name : cycle.plan().luts()) {
            homes.stream()
                    .flatMap(home -> Cycles.findAlike(cycle.lut(name), home.entries(), name)
                            .map(entry -> ref(folder, home.file(), entry.name()))
                            .stream())
                    .findFirst()
                    .ifPresentOrElse(
                            ref -> refs.put(name, ref),
                            () -> homeless.add(Entry.of(name, cycle.lut(name).withMeasured(Map.of()))));
        }
        if (!homeless.isEmpty()) {
            Path beside = writeBeside(file, Export.document(homeless));
            homeless.forEach(entry -> refs.put(entry.name(), ref(folder, beside, entry.name())));
        }
        CyclePlan plan = cycle.plan().renamed(name -> Objects.requireNonNull(refs.get(name)));
        SafeFiles.write(file, CycleJson.text(plan));
        return plan.luts();
    }

    /** The user may have edited a document that was written earlier, so one that differs is left as it is. */
    private static Path writeBeside(Path file, String document) {
        if (SafeFiles.isStream(file)) {
            throw new InputException(
                    "the cycle's LUTs are in no file that it can refer to, so give it a file, and they are written beside that");
        }
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", "");
        for (int number = 1; ; number++) {
            Path beside = file.resolveSibling(stem + ".luts" + (number == 1 ? "" : number) + ".json");
            if (!Files.exists(beside)
                    || Arrays.equals(SafeFiles.read(beside), document.getBytes(StandardCharsets.UTF_8))) {
                SafeFiles.write(beside, document);
                return beside;
            }
        }
    }

    private static String ref(Path folder, Path file, String name) {
        Path whole = file.toAbsolutePath().normalize();
        return (Objects.equals(whole.getRoot(), folder.getRoot()) ? folder.relativize(whole) : whole)
                        .toString()
                        .replace(File.separatorChar, '/')
                + "#" + name;
    }
}
