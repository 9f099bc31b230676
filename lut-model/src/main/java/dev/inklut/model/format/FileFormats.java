package dev.inklut.model.format;

import dev.inklut.model.InputException;
import dev.inklut.model.Internal;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.trace.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Where {@link Document}, {@link Export} and {@link Folders} get the readers and writers of each format. Inklut provides
 * this as a service, so that this package need not know any of them.
 */
@Internal
public interface FileFormats {
    /** A file's content, in the format that its name or its bytes show. */
    Storage read(String fileName, byte[] content, Request request);

    /** The tables of a trace that has been read. */
    Storage ofTrace(Recording recording);

    /** Some waveforms as a JSON document, or as C, Rust or Python. */
    String write(Export form, List<Entry> entries);

    /** The same for a waveform by itself, without the tables that tie passes together. */
    String write(Export form, Entry entry);

    /**
     * The content of a document with one word changed in the comment above an entry; empty if there is no place for a comment.
     *
     * @param word such as " allow=net-drive"; empty to take the key's word out
     */
    Optional<byte[]> withComment(Document document, Entry entry, String key, String word);

    /** The files below a folder that could hold waveforms, in the order of their paths. */
    List<Path> candidatesIn(Path folder, Consumer<InputException> faults);

    /** Reads a file that a scan has come upon; empty if it proves to be something else, such as another program's JSON. */
    Optional<Document> openCandidate(Path file, byte[] content);
}
