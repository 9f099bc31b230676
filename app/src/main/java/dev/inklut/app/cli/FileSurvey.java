package dev.inklut.app.cli;

import dev.inklut.app.sketch.PlainSketch;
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
final class FileSurvey {
    private final Terminal terminal;
    private final ReadingOptions reading;
    private final BiConsumer<Document, Entry> waveforms;
    private final Consumer<LocatedFinding> problems;
    private boolean unreadable;
    private int count;

    FileSurvey(
            Terminal terminal,
            ReadingOptions reading,
            BiConsumer<Document, Entry> waveforms,
            Consumer<LocatedFinding> problems) {
        this.terminal = terminal;
        this.reading = reading;
        this.waveforms = waveforms;
        this.problems = problems;
    }

    void visit(List<String> paths) {
        reading.controller();
        for (String path : paths) {
            try {
                Ref ref = Ref.parse(path);
                if (ref.name() != null) {
                    Document document = reading.read(ref.open());
                    ReadingOptions.named(ref, document)
                            .forEach(entry -> found(document, reading.fitted(entry, document)));
                } else if (Files.isDirectory(ref.file())) {
                    Folders.scan(
                            ref.file(),
                            document -> whole(reading.read(document)),
                            this::fault,
                            new ScanProgress(terminal));
                } else {
                    Document document = reading.read(ref.open());
                    // In a file of several chips' tables, the controller is named for those that can be its own.
                    boolean someFit = document.entries().stream().anyMatch(reading::fits);
                    document.entries()
                            .forEach(entry -> found(document, someFit ? entry : reading.fitted(entry, document)));
                    report(document);
                }
            } catch (InputException e) {
                fault(e);
            }
        }
        if (count == 0 && !unreadable) {
            terminal.tell("no LUT was found"
                    + (paths.size() == 1
                            ? PlainSketch.at(Ref.parse(paths.get(0)).file())
                                    .map(FileSurvey::nextStep)
                                    .orElse("")
                            : ""));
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
        report(document);
    }

    private void report(Document document) {
        for (Problem problem : document.problems()) {
            unreadable |= problem.unreadable();
            problems.accept(LocatedFinding.of(problem, document.file()));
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

    private static String nextStep(PlainSketch sketch) {
        String run = "'inklut run " + sketch.program();
        return "; " + sketch.describePanel() + ". "
                + sketch.panel()
                        .map(panel -> "'inklut solve --kind transition --panel " + panel.id()
                                + " -o fast.json' makes a fast refresh for it, and " + run + "' shows what it draws")
                        .orElse(
                                run
                                        + " --save-panel panel.json' makes a panel file, and 'inklut solve --panel panel.json' a LUT for it");
    }
}
