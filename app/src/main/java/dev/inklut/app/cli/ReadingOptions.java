package dev.inklut.app.cli;

import dev.inklut.app.analysis.Analysis;
import dev.inklut.app.saving.OutputGuard;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.InputException;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.format.Cycles;
import dev.inklut.model.format.Document;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Pairs;
import dev.inklut.model.format.Provenance;
import dev.inklut.model.format.Ref;
import dev.inklut.model.format.Series;
import dev.inklut.model.ink.JobGuess;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Waveform;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to take a waveform: its controller, its kind, and the ink to predict with. */
final class ReadingOptions {
    @Option(
            names = "--controller",
            paramLabel = "ID",
            completionCandidates = KnownIds.OfControllers.class,
            description =
                    "${COMPLETION-CANDIDATES}, or another of their names. By default it is worked out from the source.")
    private @Nullable String controller;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description =
                    "What the rows mean: absolute (grayscale), transition (fast refresh), overlay (gray levels over a black-and-white page) or revert (undoes an overlay). By default it is inferred.")
    private @Nullable String kind;

    @Option(
            names = "--rows",
            paramLabel = "JOB,JOB,JOB,JOB",
            description =
                    "What your firmware plays each row for: rest, unused, the shade that it gives, or FROM:TO, as in rest,black:light,unused,black:dark. By default it is inferred.")
    private @Nullable String rows;

    /** The files that the cycle files which have been read refer to. */
    private final Set<Path> sources = new LinkedHashSet<>();

    @Mixin
    private InkOptions ink = new InkOptions();

    private @Nullable Panel panel;

    /** Takes a panel's measured rates and its profile, for times and predictions. */
    void on(@Nullable Panel named, Terminal terminal) {
        panel = named;
        if (named != null) {
            ink.on(named, terminal);
        }
        ink.profiles();
        ink.warn(terminal);
    }

    InkOptions ink() {
        return ink;
    }

    @Nullable
    Kind kind() {
        return kind == null ? null : Kind.byId(kind);
    }

    /** The jobs that were given for the rows, with the order of any unusual shades taken from a waveform. */
    @Nullable
    RowJobs jobs(Waveform waveform) {
        if (rows == null) {
            return null;
        }
        RowJobs jobs;
        try {
            jobs = JobGuess.stated(rows, waveform);
        } catch (InputException e) {
            throw e.at("--rows");
        }
        if (kind != null && kind() != jobs.kind()) {
            throw new InputException(
                    "--rows makes it a LUT of kind " + jobs.kind().id() + ", so leave out --kind " + kind);
        }
        return jobs;
    }

    /** The files that hold the LUTs of the cycle files which have been read. */
    Set<Path> sources() {
        return sources;
    }

    /** Refuses an output that would take the place of one of those. */
    void protectSources(@Nullable Path output) {
        sources.forEach(source -> OutputGuard.refuseToOverwrite(output, source));
    }

    Analysis analyse(String ref) {
        return analyse(ref, null);
    }

    /** The name that was given for the controller, once it is known to be one. */
    @Nullable
    String controller() {
        Optional.ofNullable(controller).ifPresent(Controllers::named);
        return controller;
    }

    Document read(Document document) {
        document.sources().values().forEach(source -> sources.add(source.file()));
        return controller == null ? document : document.readAs(controller);
    }

    /** Whether the waveform is for the controller that was named, if one was. */
    boolean fits(Entry entry) {
        return controller == null
                || Controllers.named(controller).stream()
                        .anyMatch(each ->
                                each.id().equals(entry.waveform().controller().id()));
    }

    /** A waveform for the controller that was named. One from a JSON document can be another's with the same layout. */
    Entry fitted(Entry entry, Document document) {
        if (controller == null || fits(entry)) {
            return entry;
        }
        try {
            Controller named = Controllers.named(controller).get(0);
            return entry.withWaveform(Controllers.carry(
                    entry.waveform(),
                    entry.waveform().controller().isThreeColour() ? Controllers.inThreeColours(named) : named));
        } catch (InputException e) {
            throw new InputException(
                    document.file() + ": " + entry.name() + " cannot be read as --controller " + controller + ": "
                            + e.getMessage(),
                    e);
        }
    }

    Analysis analyse(String text, @Nullable String revertRef) {
        Ref ref = Ref.parse(text);
        Document document = read(ref.open());
        Entry entry = Series.first(ref.name(), document.entries())
                .filter(Entry::isPass)
                .or(() -> onlyCycle(ref, document))
                .or(() -> onlyOverlay(ref, document))
                .orElseGet(() -> ref.in(document));
        return analyse(fitted(entry, document), document, revertRef == null ? null : revert(revertRef));
    }

    /** A cycle needs no name. */
    static Optional<Entry> onlyCycle(Ref ref, Document document) {
        return ref.name() == null ? Cycles.onlyLead(document.entries()) : Optional.empty();
    }

    /** A file that holds only an overlay and its revert needs no name. */
    private static Optional<Entry> onlyOverlay(Ref ref, Document document) {
        List<Entry> entries = document.entries();
        return entries.stream()
                .filter(entry -> ref.name() == null
                        && entries.size() == 2
                        && entry.waveform().kind() == Kind.OVERLAY
                        && Pairs.partner(entry, entries).isPresent())
                .findFirst();
    }

    /** One table, even of a document that holds only passes. */
    Analysis analyseOne(String text) {
        Ref ref = Ref.parse(text);
        Document document = read(ref.open());
        return analyse(fitted(ref.in(document), document), document, null);
    }

    /** Every part of a whole, if that is what the reference names; else the one table. */
    List<Analysis> analyseAll(String text) {
        Ref ref = Ref.parse(text);
        Document document = read(ref.open());
        return named(ref, document).stream()
                .map(entry -> analyse(fitted(entry, document), document, null))
                .toList();
    }

    static List<Entry> named(Ref ref, Document document) {
        return Series.first(ref.name(), document.entries())
                .map(first -> Series.whole(first, document.entries()))
                .orElseGet(() -> List.of(onlyCycle(ref, document).orElseGet(() -> ref.in(document))));
    }

    Entry revert(String text) {
        Ref ref = Ref.parse(text);
        Document document = read(ref.open());
        Entry entry = fitted(ref.in(document), document);
        return entry.withWaveform(entry.waveform().withKind(Kind.REVERT));
    }

    /** A waveform that is given a revert is thereby an overlay. */
    Analysis analyse(Entry found, Document document, @Nullable Entry revert) {
        Provenance provenance = document.provenance(found.name());
        Kind chosen = Objects.requireNonNullElse(
                kind(), revert == null ? found.waveform().kind() : Kind.OVERLAY);
        RowJobs jobs = jobs(found.waveform());
        Entry entry = jobs == null ? found.withWaveform(found.waveform().withKind(chosen)) : found.withCycle(jobs);
        if (revert == null) {
            return Analysis.among(entry, document.entries(), ink.profile(entry), provenance)
                    .on(panel);
        }
        if (entry.waveform().kind() != Kind.OVERLAY
                || !revert.waveform().controller().equals(entry.waveform().controller())) {
            throw new InputException("--revert goes with an overlay for the same controller, and " + entry.name()
                    + " is a LUT of kind " + entry.waveform().kind().id() + " for the "
                    + entry.waveform().controller().displayName());
        }
        return Analysis.ofPair(entry, revert, ink.profile(entry), provenance).on(panel);
    }
}
