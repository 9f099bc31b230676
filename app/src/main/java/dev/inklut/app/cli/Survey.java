package dev.inklut.app.cli;

import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Folders;
import dev.inklut.model.format.Problem;
import dev.inklut.model.format.Ref;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Goes through files, folders and references. A bad one is reported, and does not stop the rest. */
final class Survey {
    private final Terminal terminal;
    private final BiConsumer<Document, Entry> waveforms;
    private final Consumer<Notice> problems;
    private boolean unreadable;
    private int count;

    Survey(Terminal terminal, BiConsumer<Document, Entry> waveforms, Consumer<Notice> problems) {
        this.terminal = terminal;
        this.waveforms = waveforms;
        this.problems = problems;
    }

    void visit(List<String> paths) {
        for (String path : paths) {
            try {
                Ref ref = Ref.parse(path);
                if (ref.name() != null) {
                    Document document = ref.open();
                    found(document, ref.in(document));
                } else if (Files.isDirectory(ref.file())) {
                    Folders.walk(ref.file(), this::whole, this::fault);
                } else {
                    whole(ref.open());
                }
            } catch (InputException e) {
                fault(e);
            }
        }
        if (count == 0 && !unreadable) {
            terminal.tell("no waveform table was found");
        }
    }

    /** How many waveforms were found. */
    int count() {
        return count;
    }

    /** Whether anything could not be read. */
    boolean failed() {
        return unreadable;
    }

    private void whole(Document document) {
        document.entries().forEach(entry -> found(document, entry));
        for (Problem problem : document.problems()) {
            unreadable |= problem.unreadable();
            problems.accept(Notice.of(problem, document.file()));
        }
    }

    private void found(Document document, Entry entry) {
        count++;
        waveforms.accept(document, entry);
    }

    private void fault(InputException fault) {
        unreadable = true;
        terminal.tell("inklut: " + fault.getMessage());
    }
}
