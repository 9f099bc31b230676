package dev.inklut.app.editor.files;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.plot.PlotFiles;
import dev.inklut.app.saving.DriverExport;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.waveform.Controller;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes the open waveform in other forms. Of passes and of tables for temperatures it writes all, where the form holds them. */
public record Exports(Session session, Choosers choosers, Background background, Function<Controller, Panel> panels) {
    public void table(Export form) {
        List<Analysis> whole =
                form == Export.HEX || form == Export.BIN ? List.of(session.analysis.get()) : session.whole();
        List<Entry> entries = Analysis.entries(whole);
        write(
                whole,
                form.extension(),
                file -> SafeFiles.write(file, form.write(entries)),
                form.leftOut(session.waveform()).map(note -> "; " + note).orElse(""));
    }

    /** A driver for the panel that is chosen. */
    public void driver() {
        List<Analysis> whole = session.whole();
        Panel panel = panels.apply(session.waveform().controller());
        write(
                whole,
                "c",
                file -> {
                    try {
                        SafeFiles.write(file, DriverExport.C_DRIVER.write(List.of(whole), panel, false));
                    } catch (UnsafeTableException e) {
                        throw new InputException(e.offering("export it from the command line with --force"), e);
                    }
                },
                ", for " + panel.id());
    }

    public void plot() {
        Analysis analysis = session.analysis.get();
        choosers.save("Export the timeline as SVG or PNG", "timeline.svg")
                .ifPresent(file -> write(file, unused -> PlotFiles.timeline(analysis, file), ""));
    }

    private void write(List<Analysis> whole, String extension, Consumer<Path> writing, String note) {
        String name =
                whole.size() > 1 ? whole.get(0).wholeName() : session.entry().name();
        choosers.save("Export " + name, name.replaceAll("[^\\p{L}\\p{N}_-]+", "_") + "." + extension)
                .ifPresent(file -> write(file, writing, note));
    }

    private void write(Path file, Consumer<Path> writing, String note) {
        Optional<Path> open = session.document.get().map(Document::file);
        background.run(
                () -> {
                    open.ifPresent(source -> OutputGuard.refuseToOverwrite(file, source));
                    writing.accept(file);
                    return file;
                },
                written -> session.view.say("Exported " + written + note));
    }
}
