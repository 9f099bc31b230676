package dev.inklut.model.storage;

import dev.inklut.model.InputException;
import dev.inklut.model.export.CodeWriter;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.FileFormats;
import dev.inklut.model.format.Storage;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.trace.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The readers and writers of all formats, as the service that documents use. */
public final class BuiltInFormats implements FileFormats {
    private static final Map<Export, CodeWriter> CODE_WRITERS =
            Map.of(Export.C, CodeWriter.C, Export.RUST, CodeWriter.RUST, Export.PYTHON, CodeWriter.PYTHON);

    /** For {@link java.util.ServiceLoader}. */
    public BuiltInFormats() {}

    @Override
    public Storage read(String fileName, byte[] content, Request request) {
        return FormatDetector.read(fileName, content, request);
    }

    @Override
    public Storage ofTrace(Recording recording) {
        return new TraceStorage(recording);
    }

    @Override
    public String write(Export form, List<Entry> entries) {
        CodeWriter code = CODE_WRITERS.get(form);
        return code == null ? JsonStorage.text(entries) : code.write(entries);
    }

    @Override
    public String write(Export form, Entry entry) {
        CodeWriter code = CODE_WRITERS.get(form);
        return code == null ? JsonStorage.text(List.of(entry)) : code.write(entry);
    }

    @Override
    public Optional<byte[]> withComment(Document document, Entry entry, String key, String word) {
        return CommentWriter.write(document, entry, key, word);
    }

    @Override
    public List<Path> candidatesIn(Path folder, Consumer<InputException> faults) {
        return CandidateFiles.files(folder, faults);
    }

    @Override
    public Optional<Document> openCandidate(Path file, byte[] content) {
        return CandidateFiles.open(file, content);
    }
}
