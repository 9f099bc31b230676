package dev.inklut.model.storage;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.cycle.ShadeNames;
import dev.inklut.model.format.CycleJson;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Ref;
import dev.inklut.model.format.Storage;
import dev.inklut.model.json.Node;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A cycle file, as the LUTs that its steps refer to. Each stands on the line of its first step. */
final class CycleStorage implements Storage {
    /** Marks the request for a file that a cycle refers to. That must not be a cycle itself, or two could refer to each other. */
    private static final String FROM_A_CYCLE = "\0cycle";

    private final Request request;
    private final Map<String, Ref> sources = new LinkedHashMap<>();
    private final Map<String, Provenance> provenances = new HashMap<>();
    private final List<Entry> found = new ArrayList<>();
    private final List<Document> documents = new ArrayList<>();
    private final List<Entry> entries;

    CycleStorage(Node root, Request request) {
        if (request.wanted().contains(FROM_A_CYCLE)) {
            throw new InputException("it is a cycle, and a step of another one needs a LUT");
        }
        this.request = request;
        this.entries = Cycles.playedBy(CycleJson.readFile(root, lut -> lut.as(text -> take(text, lut.line()))), found);
    }

    /** Reads the LUT that a step refers to, and returns its name here. */
    private String take(String text, int line) {
        Path folder = Optional.ofNullable(request.file()).map(Path::getParent).orElse(Path.of(""));
        Ref ref = Ref.parse(folder, text);
        Document document = Document.open(
                ref.file(),
                Stream.concat(Stream.of(FROM_A_CYCLE), Stream.ofNullable(ref.name()))
                        .collect(Collectors.toSet()));
        String controller = request.controllers().get("");
        document = controller == null ? document : document.readAs(controller);
        Entry entry = ref.in(document);
        Ref source = new Ref(ref.file().normalize(), entry.name());
        for (Map.Entry<String, Ref> known : sources.entrySet()) {
            if (known.getValue().equals(source)) {
                return known.getKey();
            }
        }
        requireFit(entry);
        String name = ShadeNames.unique(entry.name(), sources.keySet());
        sources.put(name, source);
        documents.add(document);
        provenances.put(name, document.provenance(entry.name()));
        found.add(new Entry(name, entry.waveform(), line, null, "").withAllowed(entry.allowed()));
        return name;
    }

    private void requireFit(Entry entry) {
        Controller chip = entry.waveform().controller();
        if (chip.isThreeColour()) {
            throw new InputException(entry.name() + " is for three-colour glass, which has no gray levels");
        }
        if (!found.isEmpty() && !found.get(0).waveform().controller().equals(chip)) {
            throw new InputException(entry.name() + " is a LUT for the " + chip.displayName() + ", and "
                    + found.get(0).name() + " is one for the "
                    + found.get(0).waveform().controller().displayName());
        }
    }

    @Override
    public List<Entry> entries() {
        return entries;
    }

    @Override
    public Map<String, Ref> sources() {
        return Collections.unmodifiableMap(sources);
    }

    @Override
    public Optional<Document> onlySource() {
        return documents.stream()
                .filter(document -> sources.values().stream()
                        .allMatch(ref -> ref.file().equals(document.file().normalize())
                                && Entry.find(document.entries(), ref.name()) != null))
                .findFirst();
    }

    @Override
    public Provenance provenance(Entry entry) {
        return requireNonNull(provenances.get(entry.name()));
    }

    @Override
    public Waveform fit(Waveform waveform, Entry old) {
        return waveform;
    }

    @Override
    public byte[] write(List<Entry> changed, Consumer<String> notices) {
        throw new InputException("a cycle file only refers to its LUTs, so save into their own places: "
                + Figures.series(sources.values(), "and"));
    }
}
