package dev.inklut.app.editor.compare;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.editor.state.Session;
import dev.inklut.model.calibrate.Profile;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** The table that is drawn behind the open one and set beside it: of this document, of another file, or of a trial. */
public final class Comparison {
    public static final Choice NOTHING = new Choice("nothing", Origin.NONE);

    public static final Choice OPENED = new Choice("as opened", Origin.OPENED);
    private static final Choice SAVED = new Choice("as saved", Origin.SAVED);

    /** How many tables from elsewhere stay on offer. */
    private static final int MOST_OTHERS = 40;

    public final ObjectProperty<Choice> chosen = new SimpleObjectProperty<>(NOTHING);
    public final ObjectProperty<List<Choice>> choices = new SimpleObjectProperty<>(List.of());
    public final ObjectProperty<Optional<Analysis>> behind = new SimpleObjectProperty<>(Optional.empty());

    /** What stands in the open table's place while two others are compared. The next edit ends that. */
    final ObjectProperty<Optional<Other>> front = new SimpleObjectProperty<>(Optional.empty());

    private final Session session;
    private final Runnable reveal;
    private final Map<Choice, Other> others = new LinkedHashMap<>();

    /** The LUT that was shown last among those that the file had. One that is new is compared with that. */
    private String lastOpened = "";

    /** Where a table comes from. */
    public enum Origin {
        NONE,
        OPENED,
        SAVED,
        HERE,
        ELSEWHERE
    }

    /** Something that can be compared with. */
    public record Choice(String label, Origin origin) {}

    /** A LUT to show beside the open one, and what to call it. */
    public record Side(String label, Analysis analysis) {}

    /** A table from elsewhere, as it is predicted on some ink. */
    public record Other(String label, Function<Profile, Analysis> analysis) {
        public static Other of(Document document, Entry entry) {
            return new Other(
                    entry.name() + " in " + document.file().getFileName(),
                    profile -> Analysis.among(entry, document.entries(), profile, document.provenance(entry.name())));
        }
    }

    /** {@code reveal} brings the two into view, side by side. */
    public Comparison(Session session, Runnable reveal) {
        this.session = session;
        this.reveal = reveal;
        session.analysis.subscribe(analysis -> {
            if (Entry.find(session.opened(), analysis.entry().name()) != null) {
                lastOpened = analysis.entry().name();
            }
            front.set(Optional.empty());
            update();
        });
    }

    public void choose(Choice choice) {
        front.set(Optional.empty());
        chosen.set(choice);
        update();
        if (!choice.equals(NOTHING) && !session.view.largeGlass.get()) {
            reveal.run();
        }
    }

    /** What is chosen; until something is, the open LUT as it was when its file was opened. */
    public Side before() {
        return behind.get()
                .map(analysis -> new Side(chosen.get().label(), analysis))
                .orElseGet(() -> {
                    Analysis opened = asOpened();
                    String name = opened.entry().name();
                    return new Side((name.equals(session.entry().name()) ? "" : name + " ") + OPENED.label(), opened);
                });
    }

    private Analysis asOpened() {
        List<Entry> opened = session.opened();
        return session.analyse(Objects.requireNonNullElse(Entry.find(opened, lastOpened), opened.get(0)), opened);
    }

    /** Offers some tables from now on, and takes the first. */
    public void offer(List<Other> tables) {
        List<Other> taken = tables.subList(0, Math.min(tables.size(), MOST_OTHERS));
        taken.forEach(table -> {
            others.remove(choice(table));
            others.put(choice(table), table);
        });
        List.copyOf(others.keySet())
                .subList(0, Math.max(0, others.size() - MOST_OTHERS))
                .forEach(others::remove);
        choose(choice(tables.get(0)));
    }

    public void compare(Other one, Other other) {
        offer(List.of(other));
        front.set(Optional.of(one));
    }

    private static Choice choice(Other table) {
        return new Choice(table.label(), Origin.ELSEWHERE);
    }

    private void update() {
        choices.set(Stream.of(
                        Stream.of(NOTHING, OPENED, SAVED),
                        session.entries.get().stream().map(entry -> new Choice(entry.name(), Origin.HERE)),
                        others.keySet().stream())
                .flatMap(each -> each)
                .toList());
        Choice choice = choices.get().contains(chosen.get()) ? chosen.get() : NOTHING;
        chosen.set(choice);
        behind.set(
                switch (choice.origin()) {
                    case NONE -> Optional.empty();
                    case OPENED -> Optional.of(asOpened());
                    case SAVED -> among(session.saved(), session.entry().name());
                    case HERE -> among(session.entries.get(), choice.label());
                    case ELSEWHERE ->
                        Optional.ofNullable(others.get(choice))
                                .map(table -> table.analysis().apply(session.ink()));
                });
    }

    private Optional<Analysis> among(List<Entry> entries, String name) {
        return Optional.ofNullable(Entry.find(entries, name)).map(entry -> session.analyse(entry, entries));
    }
}
