package dev.inklut.app.editor.state;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.analysis.EntryLists;
import dev.inklut.app.analysis.RowNames;
import dev.inklut.app.analysis.TableChange;
import dev.inklut.app.solving.TunedInk;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.calibrate.Climate;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Merge;
import dev.inklut.model.format.Part;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Series;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.GroupEdits;
import dev.inklut.model.waveform.Place;
import dev.inklut.model.waveform.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** What is being edited: the one model that every pane watches, and changes through its operations. Once made, it is used on the JavaFX thread only. */
public final class Session {
    private final ReadOnlyObjectWrapper<Optional<Document>> ownDocument = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Optional<Document>> ownTrace = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<List<Entry>> ownEntries = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyObjectWrapper<Analysis> ownAnalysis = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyObjectWrapper<Profile> ownProfile = new ReadOnlyObjectWrapper<>(Profile.UNCALIBRATED);
    private final ReadOnlyObjectWrapper<Optional<Double>> ownCelsius = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Optional<Climate>> ownClimate = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<Map<Controller, Panel>> ownProbed = new ReadOnlyObjectWrapper<>(Map.of());
    private final ReadOnlyBooleanWrapper ownDirty = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper ownUndoLabel = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper ownRedoLabel = new ReadOnlyStringWrapper("");

    public final ViewState view = new ViewState();

    /** The file as last read or saved; empty for a sample, which has none. */
    public final ReadOnlyObjectProperty<Optional<Document>> document = ownDocument.getReadOnlyProperty();

    /** The file that was opened last, if it is a trace or a capture. One that uploads no table is not the document. */
    public final ReadOnlyObjectProperty<Optional<Document>> trace = ownTrace.getReadOnlyProperty();

    public final ReadOnlyObjectProperty<List<Entry>> entries = ownEntries.getReadOnlyProperty();
    /** The waveform that is shown, with its prediction and findings. */
    public final ReadOnlyObjectProperty<Analysis> analysis = ownAnalysis.getReadOnlyProperty();

    public final ReadOnlyObjectProperty<Profile> profile = ownProfile.getReadOnlyProperty();
    /** The temperature that the user chose to predict for; else each table is predicted at its own, or at the profile's. */
    public final ReadOnlyObjectProperty<Optional<Double>> celsius = ownCelsius.getReadOnlyProperty();

    /** The ink over temperatures, once tables have been solved for some. It predicts those tables. */
    public final ReadOnlyObjectProperty<Optional<Climate>> climate = ownClimate.getReadOnlyProperty();

    /** The chosen panels that have been probed. Their rates give the times and the predictions. */
    public final ReadOnlyObjectProperty<Map<Controller, Panel>> probed = ownProbed.getReadOnlyProperty();

    public final ReadOnlyBooleanProperty dirty = ownDirty.getReadOnlyProperty();
    public final ReadOnlyStringProperty undoLabel = ownUndoLabel.getReadOnlyProperty();
    public final ReadOnlyStringProperty redoLabel = ownRedoLabel.getReadOnlyProperty();

    private RowNames rowNames = new RowNames(List.of());
    private History history;
    private List<Entry> saved;
    private List<Entry> opened;
    private Object opening = new Object();

    /** Starts on a sample. */
    public Session() {
        saved = Samples.of(Controllers.ALL.get(0));
        opened = saved;
        history = new History(new History.State(saved, saved.get(0).name(), ""));
        publish();
    }

    public Entry entry() {
        return analysis.get().entry();
    }

    public Waveform waveform() {
        return entry().waveform();
    }

    /** The waveforms as they were when last opened or saved. */
    public List<Entry> saved() {
        return saved;
    }

    /** The waveforms as they were when the file was opened, whatever was saved since. */
    public List<Entry> opened() {
        return opened;
    }

    /** Stays the same until other waveforms are loaded. */
    public Object opening() {
        return opening;
    }

    /** The names of the rows of the waveform that is shown. */
    public RowNames rowNames() {
        return rowNames;
    }

    /** Where the file lies; empty without one. */
    public String path() {
        return document.get()
                .map(open -> open.file().toAbsolutePath().normalize().toString())
                .orElse("");
    }

    public String title() {
        return document.get()
                .map(open -> String.valueOf(open.file().getFileName()))
                .orElse("Untitled");
    }

    /** Starts afresh on other waveforms. */
    public void load(@Nullable Document from, List<Entry> loaded, @Nullable String name) {
        saved = loaded;
        opened = loaded;
        opening = new Object();

        history = new History(new History.State(loaded, Objects.requireNonNullElse(name, ""), ""));
        view.leaveWaveform();
        setDocument(Optional.ofNullable(from));
        publish();
    }

    /**
     * Takes in what happened to the file meanwhile, under the edits. Where that replaces a LUT that was worked on here, it is a
     * step of undo. Any other change is not, so that undo does not take back what someone else did.
     */
    public void rebase(Document onDisk) {
        DiskChange news =
                DiskChange.of(saved, document.get().map(Document::entries).orElse(saved), onDisk.entries());
        History.State now = history.now();
        List<Entry> aside = news.withoutChangesTo(own ->
                own.tuning() != null || history.canUndoTo(state -> !own.sameAs(Entry.find(state, own.name()))));
        history.rebase(state -> Merge.of(news.base(), state, aside).entries());
        List<Entry> merged = Merge.of(news.base(), now.entries(), news.theirs()).entries();
        if (!Merge.same(merged, history.now().entries())) {
            history.push(new History.State(merged, now.current(), "Reload"), onDisk);
        }
        saved = news.theirs();
        setDocument(Optional.of(onDisk));
        publish();
    }

    /** The same, and gives up the edits to some waveforms for the file's version of them, as one step of undo. */
    public void reload(Document onDisk, List<String> names) {
        rebase(onDisk);
        List<Entry> others = Stream.concat(entries.get().stream().map(Entry::name), names.stream())
                .distinct()
                .flatMap(name -> Stream.ofNullable(Entry.find(names.contains(name) ? saved : entries.get(), name)))
                .toList();
        change("Reload", onDisk, entry().name(), others.isEmpty() ? saved : others);
    }

    /** Goes back to what was last saved, for good. */
    public void discardEdits() {
        load(document.get().orElse(null), saved, entry().name());
    }

    /** The waveforms, with those that have not been edited just as the document has them. */
    public List<Entry> editsTo(Document open) {
        return EntryLists.whereUnchanged(entries.get(), saved, open.entries());
    }

    /** Notes that the file now holds these entries. One that shares a register or an array with an edited one has changed with it. */
    public void markSaved(Document now, List<Entry> held) {
        List<Entry> written = held.stream()
                .map(entry -> Optional.ofNullable(Entry.find(now.entries(), entry.name()))
                        .map(read -> entry.withWaveform(
                                read.waveform().withKind(entry.waveform().kind())))
                        .orElse(entry))
                .toList();
        history.rebase(state -> Merge.of(held, state, written).entries());
        saved = written;

        setDocument(Optional.of(now));
        publish();
    }

    /** Takes the document as it is read under another controller for one table. That table's edits go, and with them the history. */
    public void reinterpret(Document reread, String name) {
        List<Entry> kept = Merge.of(
                        saved,
                        entries.get().stream()
                                .map(entry -> entry.name().equals(name)
                                        ? Objects.requireNonNullElse(Entry.find(saved, name), entry)
                                        : entry)
                                .toList(),
                        reread.entries())
                .entries();
        load(reread, reread.entries(), name);
        change("Earlier edits", null, name, kept);
    }

    /** Offers the replay of a trace that uploads no table, and so cannot be the document. */
    public void offerReplay(Document opened) {
        // Opening the same trace again must be heard too.
        ownTrace.set(Optional.empty());
        ownTrace.set(Optional.of(opened));
    }

    /** Predicts with another profile, and forgets the climate that rested on the last one. */
    public void useProfile(Profile chosen) {
        if (!chosen.equals(profile.get())) {
            ownClimate.set(Optional.empty());
            ownProfile.set(chosen);
            publish();
        }
    }

    public void useClimate(Climate solvedFor) {
        ownClimate.set(Optional.of(solvedFor));
    }

    /** Predicts at a temperature; with none, at each table's own. */
    public void predictAt(Optional<Double> degrees) {
        if (!degrees.equals(celsius.get())) {
            ownCelsius.set(degrees);
            publish();
        }
    }

    public void useProbed(Map<Controller, Panel> panels) {
        if (!panels.equals(probed.get())) {
            ownProbed.set(panels);
            publish();
        }
    }

    public void select(String name) {
        if (!name.equals(entry().name())) {
            history.select(name);
            view.leaveWaveform();
            publish();
        }
    }

    public void edit(String label, UnaryOperator<Waveform> change) {
        edit(label, null, change);
    }

    /** Changes the waveform that is shown. Edits with the same gesture are one step of undo. */
    public void edit(String label, @Nullable Object gesture, UnaryOperator<Waveform> change) {
        Waveform edited = change.apply(waveform());
        Waveform whole = GroupEdits.withoutNewGaps(waveform(), edited);
        replace(label, gesture, entry().withWaveform(whole));
        if (!whole.equals(edited)) {
            view.sayAlso("The later groups moved up, since the "
                    + whole.controller().displayName() + " stops at an empty one.");
        }
    }

    /** Puts an entry in the place of the one that is shown. */
    public void replace(String label, @Nullable Object gesture, Entry changed) {
        String old = entry().name();
        change(
                label,
                gesture,
                changed.name(),
                entries.get().stream()
                        .map(each -> each.name().equals(old) ? changed : each.following(old, changed.name()))
                        .toList());
    }

    /** Puts another LUT's waveform in the place of the one that is shown. What was assumed of the old one's rows no longer holds. */
    public void exchange(String label, Waveform other) {
        Entry taken = entry().withCycle(entry().knownCycle().orElse(null)).withWaveform(other);
        record(label, null, taken.name(), EntryLists.swapped(entries.get(), List.of(entry()), List.of(taken)));
    }

    /** Makes some entries the present ones. In those that are edited, each shade keeps its row. */
    public void change(String label, @Nullable Object gesture, String current, List<Entry> edited) {
        record(label, gesture, current, EntryLists.afterEdit(entries.get(), edited, opened, ink().model()));
    }

    private void record(String label, @Nullable Object gesture, String current, List<Entry> edited) {
        // Measured rates belong to the panel, and are no part of what is edited.
        List<Entry> changed = edited.stream()
                .map(entry -> entry.withWaveform(entry.waveform().withMeasured(Map.of())))
                .toList();
        if (!changed.equals(entries.get())) {
            history.push(new History.State(changed, current, label), gesture);
            publishStep();
        }
    }

    /** Adds waveforms that belong together, under names that are free, and shows the first. */
    public void add(String label, List<Entry> added) {
        List<Entry> all = EntryLists.added(entries.get(), added);
        change(label, null, all.get(entries.get().size()).name(), all);
    }

    /** Gives each waveform to its namesake, or adds it if it has none. */
    public void put(String label, String current, List<Entry> given) {
        change(label, null, current, EntryLists.put(entries.get(), given));
    }

    /** Puts waveforms in the place of others, which may be more or fewer. */
    public void swap(String label, List<Entry> old, List<Entry> given) {
        change(label, null, entry().name(), EntryLists.swapped(entries.get(), old, given));
    }

    /** The profile at the chosen temperature. */
    public Profile ink() {
        return celsius.get().map(profile.get()::carriedTo).orElse(profile.get());
    }

    /** Any of some waveforms, at the rates that are in use, and on the ink that it was tuned on or else the one in use. */
    public Analysis analyse(Entry entry, List<Entry> among) {
        Analysis untuned = Analysis.among(
                entry,
                among,
                inkFor(entry),
                document.get().map(open -> EntryLists.provenance(entry, open)).orElse(Provenance.NONE));
        Profile tuned = TunedInk.of(untuned.members(), untuned.profile());
        return (tuned.equals(untuned.profile()) ? untuned : untuned.with(tuned))
                .on(probed.get().get(entry.waveform().controller()));
    }

    /** The profile for a waveform's temperature, without what tuning has taught. */
    public Profile inkFor(Entry entry) {
        return Optional.ofNullable(entry.part())
                .map(Part::temperatureC)
                .map(celsius.get()::orElse)
                .map(degrees -> climate.get()
                        .map(known -> known.at(degrees))
                        .orElseGet(() -> profile.get().carriedTo(degrees)))
                .orElseGet(this::ink);
    }

    /** The waveform that is shown; if it is part of a whole, all of that. */
    public List<Analysis> whole() {
        return Series.whole(entry(), entries.get()).stream()
                .map(part -> analyse(part, entries.get()))
                .toList();
    }

    public void undo() {
        history.undo();
        publishStep();
    }

    public void redo() {
        history.redo();
        publishStep();
    }

    private void setDocument(Optional<Document> now) {
        if (!now.equals(document.get())) {
            ownDocument.set(now);
            ownTrace.set(now.filter(open -> open.recording().isPresent()));
        }
    }

    /** What was said of the last step no longer holds. What this one does to waveforms that are not shown is said. */
    private void publishStep() {
        List<Entry> were = entries.get();
        publish();
        view.say(TableChange.besides(entry().name(), were, entries.get()));
    }

    private void publish() {
        History.State now = history.now();
        Entry shown = Objects.requireNonNullElse(
                Entry.find(now.entries(), now.current()), now.entries().get(0));
        if (view.selection.get().group() >= shown.waveform().controller().groups()) {
            view.select(Place.WHOLE);
        }
        Analysis analysed = analyse(shown, now.entries());
        ownEntries.set(now.entries());
        rowNames = RowNames.of(analysed);
        ownAnalysis.set(analysed);
        ownDirty.set(!Merge.same(now.entries(), saved));
        ownUndoLabel.set(history.undoLabel());
        ownRedoLabel.set(history.redoLabel());
    }
}
