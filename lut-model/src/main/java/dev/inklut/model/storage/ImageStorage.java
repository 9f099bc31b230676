package dev.inklut.model.storage;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.ChipClue;
import dev.inklut.model.chip.ImageScanner;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Storage;
import dev.inklut.model.image.Elf;
import dev.inklut.model.image.Images;
import dev.inklut.model.source.SourceFile;
import dev.inklut.model.source.find.FoundTable;
import dev.inklut.model.source.find.Plausibility;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.source.syntax.Dialects;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Waveform;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The tables in a firmware image or a flash dump: those that symbols name as tables, and those that their bytes give away. */
final class ImageStorage implements Storage {
    private static final int MOST_TABLES = 2000;

    private final Map<String, FoundEntry> found = new LinkedHashMap<>();
    private final Request request;

    ImageStorage(byte[] content, Request request) {
        this.request = request;
        List<Elf.Symbol> symbols = Elf.symbols(content);
        List<Elf.Symbol> taken = readNamed(content, symbols);
        for (Images.Run run : Images.runs(content)) {
            for (ImageScanner.Hit hit : new ImageScanner(run.bytes).find()) {
                if (found.size() < MOST_TABLES
                        && taken.stream()
                                .noneMatch(symbol -> symbol.offset() < hit.offset() + hit.length()
                                        && hit.offset() < symbol.offset() + symbol.size())) {
                    add(hit, name(run.start + hit.offset(), symbols));
                }
            }
        }
    }

    /** Arrays with symbols are read as the source that they came from would be, which also gathers the five of a set. */
    private List<Elf.Symbol> readNamed(byte[] content, List<Elf.Symbol> symbols) {
        List<Elf.Symbol> named = symbols.stream()
                .filter(symbol ->
                        symbol.size() >= 30 && symbol.size() <= 300 && Plausibility.isNamedAsTable(symbol.name()))
                .limit(MOST_TABLES)
                .toList();
        String source = named.stream()
                .map(symbol -> "const char " + symbol.name() + "[] = {"
                        + HexFormat.ofDelimiter(",")
                                .withPrefix("0x")
                                .formatHex(content, symbol.offset(), symbol.offset() + symbol.size())
                        + "};\n")
                .collect(Collectors.joining());
        List<FoundTable> tables = SourceFile.scan(
                        new SourceText(source.getBytes(StandardCharsets.US_ASCII)), Dialects.C, request)
                .tables();
        tables.forEach(table -> found.put(table.name(), FoundEntry.of(table, unused -> Optional.empty())));
        return named.stream()
                .filter(symbol -> tables.stream().anyMatch(table -> table.answersTo(symbol.name())))
                .toList();
    }

    private String name(long offset, List<Elf.Symbol> symbols) {
        return symbols.stream()
                .filter(symbol -> symbol.offset() <= offset && offset < symbol.offset() + symbol.size())
                .map(symbol -> symbol.name() + (symbol.offset() == offset ? "" : "+" + (offset - symbol.offset())))
                .filter(name -> !found.containsKey(name))
                .findFirst()
                .orElse(String.format(Locale.ROOT, "0x%06X", offset));
    }

    private void add(ImageScanner.Hit hit, String name) {
        FoundTable.uploaded(
                        name,
                        hit.upload(),
                        ChipClue.of("its pattern", hit.controller()),
                        request,
                        hit.upload().commands().size() > 1 ? "the order of its five LUTs is assumed" : "")
                .ifPresent(table -> found.put(name, FoundEntry.of(table, unused -> Optional.empty())));
    }

    @Override
    public List<Entry> entries() {
        return found.values().stream()
                .map(FoundEntry::entry)
                .map(entry -> new Entry(entry.name(), entry.waveform(), 1, null, entry.note()))
                .toList();
    }

    @Override
    public Provenance provenance(Entry entry) {
        return requireNonNull(found.get(entry.name())).provenance();
    }

    @Override
    public Waveform fit(Waveform waveform, Entry old) {
        return waveform;
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        throw new InputException(
                "a firmware image is read, and never written: its checksums would no longer hold. Export the LUT, as with 'inklut export REF --to c', or save a copy");
    }
}
