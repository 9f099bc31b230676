package dev.inklut.model.format;

import static dev.inklut.model.format.InstalledFormats.FORMATS;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.source.find.Request;
import dev.inklut.model.source.find.Skipped;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import dev.inklut.model.waveform.Controller;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A file of named waveforms, as it was when read: Inklut's JSON, firmware source, the Tk editor's JSON, hex or binary.
 * Reading one never runs anything. Every method reports bad input as an {@link InputException} that names the file.
 */
public final class Document {
    private static final System.Logger LOG = System.getLogger(Document.class.getName());

    private static final int TABLES_LOGGED = 20;

    private final Path file;
    private final byte[] content;
    private final Request request;
    private final Storage storage;
    private final List<Entry> entries;
    private final boolean isTrusted;

    private Document(Path file, byte[] content, Request request) {
        this(file, content, request, storage(file, content, request), false);
    }

    private Document(Path file, byte[] content, Request request, Storage storage, boolean isTrusted) {
        this.isTrusted = isTrusted;
        this.file = file;
        this.content = content;
        this.request = request;
        this.storage = storage;
        this.entries = EntryIndex.of(storage.entries());
    }

    private static Storage storage(Path file, byte[] content, Request request) {
        try {
            return FORMATS.read(String.valueOf(file.getFileName()), content, request);
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    /** Reads a file. */
    public static Document open(Path file) {
        return new Document(file, SafeFiles.read(file), Request.of(file, Set.of())).logged();
    }

    /** Reads a file, and takes the array of this name as a table even if it does not look like one. */
    public static Document open(Path file, String name) {
        return open(file, Set.of(name));
    }

    /** The same for several names. */
    public static Document open(Path file, Set<String> names) {
        return new Document(file, SafeFiles.read(file), Request.of(file, names)).logged();
    }

    /** The tables of a trace that has been read. Its file is only a name. For Inklut's own use. */
    public static Document ofTrace(Path file, Recording recording) {
        return new Document(file, new byte[0], Request.of(file, Set.of()), FORMATS.ofTrace(recording), false);
    }

    /** Reads content that is not on disk; the file's name tells its format, or else the content does. */
    public static Document of(Path file, byte[] content) {
        return new Document(file, content.clone(), Request.of(file, Set.of()));
    }

    /** The waveforms in pasted text: arrays in any language, hex, or JSON. */
    public static List<Entry> paste(String text) {
        byte[] content = text.getBytes(StandardCharsets.UTF_8);
        Document pasted = new Document(Path.of("pasted"), content, Request.of(null, Set.of()));
        if (pasted.entries.isEmpty()) {
            pasted = new Document(
                    pasted.file,
                    content,
                    pasted.request.wanting(
                            pasted.storage.skipped().stream().map(Skipped::name).toList()));
        }
        return pasted.requireEntries();
    }

    /**
     * The same content, with every table that has a shape for this controller read as its own. Inklut's JSON says which
     * controller each waveform has, and stays as it is.
     */
    public Document readAs(String controller) {
        return readAs("", controller);
    }

    /** The same for one table. */
    public Document readAs(String name, String controller) {
        Controllers.named(controller);
        return holdsEverything()
                ? this
                : new Document(
                        file,
                        content,
                        request.naming(recording().isPresent() || !sources().isEmpty() ? "" : name, controller, null));
    }

    /** The same document, with the user's word that tables whose bytes are uncertain may be saved into. */
    public Document trusted() {
        return new Document(file, content, request, storage, true);
    }

    /** The names of the tables that some edits would change, and that are not saved into without that word. */
    public List<String> uncertainAmong(List<Entry> edited) {
        return edited.stream()
                .filter(entry -> {
                    Entry old = Entry.find(entries, entry.name());
                    return !isTrusted
                            && old != null
                            && !old.waveform().equals(entry.waveform())
                            && provenance(entry.name()).isUncertain()
                            && !entry.allowed().contains(Provenance.UNCERTAIN);
                })
                .map(Entry::name)
                .toList();
    }

    /** How the waveform of this name came to be read as it is; {@link Provenance#NONE} if the file has none. */
    public Provenance provenance(String name) {
        Entry entry = Entry.find(entries, name);
        return entry == null ? Provenance.NONE : storage.provenance(entry);
    }

    /** The commands, if it is a trace or a capture. For Inklut's own use: its type is not exported. */
    public Optional<Recording> recording() {
        return storage.recording();
    }

    /** For a cycle file, where each of its LUTs really is, by its name; else nothing. */
    public Map<String, Ref> sources() {
        return storage.sources();
    }

    /** For a cycle file whose LUTs are all in one other file, that file. Edits are saved into it. */
    public Optional<Document> onlySource() {
        return storage.onlySource();
    }

    /** The file that it was read from. */
    public Path file() {
        return file;
    }

    /** The waveforms, in the order of the file. */
    public List<Entry> entries() {
        return entries;
    }

    /** The waveforms; when there is none, the error says what came nearest. */
    public List<Entry> requireEntries() {
        if (entries.isEmpty()) {
            throw storage.skipped().stream()
                    .min(Comparator.comparing(Skipped::reason))
                    .map(this::fault)
                    .orElseGet(() -> new InputException(file + ": no LUT was found in it"));
        }
        return entries;
    }

    /** Tables that cannot be read, or that are for other controllers. */
    public List<Problem> problems() {
        return storage.skipped().stream()
                .filter(array -> array.reason() != Skipped.Reason.UNLIKELY)
                .map(array -> new Problem(
                        array.line(),
                        array.reason() == Skipped.Reason.UNREADABLE,
                        array.name() + ": " + array.message()))
                .toList();
    }

    /** Whether waveforms can be added, removed and renamed here, and keep their kind, pairing and settings. */
    public boolean holdsEverything() {
        return storage.holdsEverything();
    }

    /** The only waveform; when there are several, the error lists them. */
    public Entry only() {
        if (requireEntries().size() > 1) {
            throw new InputException(
                    file + ": holds " + entries.size() + " waveforms, so add # and one of " + names(entries));
        }
        return entries.get(0);
    }

    /** The waveform of this name. */
    public Entry named(String name) {
        Entry exact = Entry.find(entries, name);
        List<Entry> matches = exact == null ? storage.alsoKnownAs(name) : List.of(exact);
        if (matches.size() > 1) {
            throw new InputException(file + ": '" + name + "' could be " + names(matches));
        }
        if (matches.isEmpty()) {
            throw storage.skipped().stream()
                    .filter(array -> array.name().equals(name))
                    .findFirst()
                    .map(this::fault)
                    .orElseGet(() -> new InputException(file + ": has no waveform named '" + name + "'"
                            + (entries.isEmpty() ? "" : "; use " + names(entries))));
        }
        return matches.get(0);
    }

    /** The file as it is on disk now; this very document if it has not changed. */
    public Document reread() {
        byte[] now = SafeFiles.read(file);
        return Arrays.equals(now, content) ? this : new Document(file, now, request);
    }

    /** Works out, without touching the disk, what saving these entries in place of the present ones would do. */
    public Rewrite rewrite(List<Entry> edited) {
        List<String> notices = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        try {
            uncertainAmong(edited).forEach(name -> provenance(name).requireSureBytes(name));
            List<Entry> fitted = storage.holdsEverything() ? edited : EditFitting.fit(storage, edited, leftOut::add);
            Document next = this;
            if (!Merge.same(fitted, entries)) {
                next = readBack(storage.write(EntryIndex.of(fitted), notices::add), fitted, notices);
                new ReadBack(this, next, next.storage, notices).compare(fitted);
            }
            Request again = next.request;
            return new Rewrite(
                    this,
                    CommentEdits.apply(next, edited, written -> new Document(file, written, again), leftOut::add),
                    notices,
                    leftOut);
        } catch (InputException e) {
            throw e.at(file);
        }
    }

    /** The tables must open again, and as the same chip's, even if an edit has made them look like something else. */
    private Document readBack(byte[] written, List<Entry> fitted, List<String> notices) {
        Request again = request.wanting(entries.stream().map(Entry::name).toList());
        Document next = new Document(file, written, again);
        for (Entry entry : holdsEverything() ? List.<Entry>of() : fitted) {
            Controller controller = entry.waveform().controller();
            Entry read = Entry.find(next.entries, entry.name());
            if (read == null
                    || !read.waveform().controller().equals(controller)
                    || (next.provenance(entry.name()).isAmbiguous()
                            && !provenance(entry.name()).isAmbiguous())) {
                again = again.naming(entry.name(), controller.id(), controller.isThreeColour());
                notices.add(
                        entry.name() + ": its bytes will no longer show its chip; put the comment 'inklut: controller="
                                + controller.id() + " colours=" + (controller.isThreeColour() ? 3 : 2) + "' above it");
            }
        }
        return again.equals(next.request) ? next : new Document(file, written, again);
    }

    /** The file's bytes. */
    public byte[] content() {
        return content.clone();
    }

    /** Logs which controller each table was read for, and why. */
    private Document logged() {
        entries.stream()
                .limit(TABLES_LOGGED)
                .forEach(entry -> LOG.log(
                        System.Logger.Level.DEBUG,
                        () -> file + ":" + entry.line() + ": " + entry.name() + ": "
                                + String.join("; ", provenance(entry.name()).evidence())));
        return this;
    }

    private InputException fault(Skipped array) {
        return new InputException(file + ":" + array.line() + ": " + array.name() + ": " + array.message());
    }

    private static String names(List<Entry> listed) {
        return Figures.series(
                listed.stream()
                        .map(entry -> entry.name()
                                + (entry.name().matches(".*@\\d+")
                                        ? " (line " + entry.line()
                                                + (entry.note().isEmpty() ? "" : ", " + entry.note()) + ")"
                                        : ""))
                        .toList(),
                "or");
    }
}
