package dev.inklut.app.editor.files;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.app.editor.ui.Background;
import dev.inklut.app.editor.ui.Choosers;
import dev.inklut.app.editor.ui.Dialogs;
import dev.inklut.app.editor.ui.Views;
import dev.inklut.app.plot.PlotFiles;
import dev.inklut.app.saving.DriverExport;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.app.sketch.PlainSketch;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.PanelNames;
import dev.inklut.device.trial.UnsafeTableException;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.format.Series;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextArea;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** Writes the open waveform in other forms. Of passes and of tables for temperatures it writes all, where the form holds them. */
public record Exports(
        Session session,
        Dialogs dialogs,
        Choosers choosers,
        Background background,
        Function<Controller, Panel> panels,
        Runnable runPage) {
    /** A menu's items, one for each form. */
    public List<MenuItem> menuItems() {
        return List.of(
                Views.menuItem("Header for GxEPD2…", () -> driver(DriverExport.GXEPD2)),
                Views.menuItem("Sender in C…", () -> driver(DriverExport.SENDER_C)),
                Views.menuItem("Sender in Python…", () -> driver(DriverExport.SENDER_PYTHON)),
                Views.menuItem("Driver in C…", () -> driver(DriverExport.C_DRIVER)),
                new SeparatorMenuItem(),
                Views.menuItem("C array…", () -> table(Export.C)),
                Views.menuItem("Rust…", () -> table(Export.RUST)),
                Views.menuItem("Python…", () -> table(Export.PYTHON)),
                Views.menuItem("JSON…", () -> table(Export.JSON)),
                Views.menuItem("Hex…", () -> table(Export.HEX)),
                Views.menuItem("Binary…", () -> table(Export.BIN)),
                Views.menuItem("Timeline picture…", this::plot));
    }

    private void table(Export form) {
        List<Analysis> whole =
                form == Export.HEX || form == Export.BIN ? List.of(session.analysis.get()) : session.whole();
        List<Entry> entries = Analysis.entries(whole);
        write(
                whole,
                form.extension(),
                file -> SafeFiles.write(file, form.write(entries)),
                form.leftOut(session.waveform()).map(note -> "; " + note).orElse(""));
    }

    /** Code that drives the panel that is chosen. Of several LUTs, the user says which go into it. */
    private void driver(DriverExport form) {
        Analysis shown = session.analysis.get().played();
        Panel panel = panels.apply(shown.waveform().controller());
        List<Entry> all = session.entries.get();
        Map<String, CheckBox> boxes = new LinkedHashMap<>();
        for (Entry entry : Stream.concat(Stream.of(shown.entry()), all.stream()).toList()) {
            boolean drawsHere = entry.waveform().controller().equals(panel.controller())
                    && entry.waveform().kind() != Kind.REVERT;
            if (boxes.isEmpty() || drawsHere) {
                boxes.computeIfAbsent(
                        entry.part() == null ? entry.name() : entry.part().of(),
                        name -> box(name, entry, boxes.isEmpty()));
            }
        }
        Runnable export = () -> driver(
                form,
                panel,
                boxes.values().stream()
                        .filter(CheckBox::isSelected)
                        .map(box -> Series.whole((Entry) box.getUserData(), all).stream()
                                .map(part -> session.analyse(part, all))
                                .toList())
                        .toList());
        if (boxes.size() == 1) {
            export.run();
        } else {
            ScrollPane list = new ScrollPane(new VBox(8, boxes.values().toArray(Node[]::new)));
            list.setMaxHeight(360);
            dialogs.ask(
                    "Which LUTs go into it? It is for " + PanelNames.describe(panel) + ".",
                    list,
                    false,
                    List.of(new Dialogs.Answer("Export", export)));
        }
    }

    private static CheckBox box(String name, Entry entry, boolean selected) {
        CheckBox box = new CheckBox(name);
        box.setMnemonicParsing(false);
        box.setUserData(entry);
        box.setSelected(selected);
        return box;
    }

    private void driver(DriverExport form, Panel panel, List<List<Analysis>> wholes) {
        if (wholes.isEmpty()) {
            session.view.say("No LUT was chosen, so nothing was exported");
            return;
        }
        Optional<PlainSketch> sketch = session.view.sketch.get();
        List<Path> sources = sources();
        choosers.save("Export for " + panel.id(), form.usualFile)
                .ifPresent(file -> background.run(
                        () -> {
                            sources.forEach(source -> OutputGuard.refuseToOverwrite(file, source));
                            String text = driverText(form, panel, wholes);
                            SafeFiles.write(file, text);
                            return form.usage(
                                    file,
                                    text,
                                    panel,
                                    sketch.map(PlainSketch::gxEpd2Lines).orElse(List.of()));
                        },
                        lines -> {
                            session.view.say("Exported " + file + ", for " + panel.id());
                            showLines(
                                    "Exported " + file.getFileName() + ", for " + PanelNames.describe(panel) + ".",
                                    lines);
                        }));
    }

    private static String driverText(DriverExport form, Panel panel, List<List<Analysis>> wholes) {
        try {
            return form.write(wholes, panel, false);
        } catch (UnsafeTableException e) {
            throw new InputException(e.offering("export it from the command line with --force"), e);
        }
    }

    private void showLines(String done, String lines) {
        TextArea text = new TextArea(lines);
        text.setId("linesToAdd");
        text.setAccessibleText("The lines to add");
        text.setEditable(false);
        text.setWrapText(true);
        text.setPrefSize(780, 190);
        text.setStyle("-fx-font-family: monospace");
        Button copy = new Button("Copy the lines");
        copy.getStyleClass().add("first");
        copy.setOnAction(event -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, lines)));
        Button run = new Button("Run the sketch…");
        run.setOnAction(event -> {
            run.getScene().getWindow().hide();
            runPage.run();
        });
        VBox page = new VBox(
                8,
                new Label(done),
                new Label("Add these lines to your program, save it, and run it here to see what it draws."),
                text,
                new HBox(6, copy, run));
        page.getStyleClass().add("workbench");
        VBox.setVgrow(text, Priority.ALWAYS);
        dialogs.page("Lines to add", page);
    }

    /** The user's files that an export must not replace. */
    private List<Path> sources() {
        return Stream.concat(
                        session.document.get().map(Document::file).stream(),
                        session.view.sketch.get().map(PlainSketch::program).stream())
                .toList();
    }

    private void plot() {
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
        List<Path> sources = sources();
        background.run(
                () -> {
                    sources.forEach(source -> OutputGuard.refuseToOverwrite(file, source));
                    writing.accept(file);
                    return file;
                },
                written -> session.view.say("Exported " + written + note));
    }
}
