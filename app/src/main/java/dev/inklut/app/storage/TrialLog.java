package dev.inklut.app.storage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.device.chart.ChartPhoto;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.InputException;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Export;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.Figures;
import dev.inklut.model.waveform.Controller;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The history of trials, a file for each. It is kept within a count and a size: the oldest go first, and those with a note, a photo, a reading or a star last. */
public final class TrialLog {
    public static final int MOST_TRIALS = 200;
    public static final long MOST_BYTES = 50L << 20;

    private static final String FORMAT = "inklut-trial";
    private static final int WITH_CHARTS = 2;
    private static final String PREDICTED = "-predicted.png";
    private static final String PHOTO = "-photo.png";

    private final Path folder;
    private final int mostTrials;
    private final long mostBytes;
    private final Map<String, StoredTrial> known = new HashMap<>();

    public TrialLog(Path folder, int mostTrials, long mostBytes) {
        this.folder = folder;
        this.mostTrials = mostTrials;
        this.mostBytes = mostBytes;
    }

    /** The user's own history. */
    public static TrialLog inHomeFolder() {
        return new TrialLog(HomeFolder.folder().resolve("trials"), MOST_TRIALS, MOST_BYTES);
    }

    /** The trials, the newest first. A file that cannot be read, as a newer one, is told of and left alone. */
    public synchronized List<StoredTrial> read(Consumer<String> faults) {
        List<String> ids = Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.endsWith(".json"))
                .map(name -> name.replaceFirst("\\.json$", ""))
                .sorted(Comparator.reverseOrder())
                .toList();
        known.keySet().retainAll(ids);
        for (String id : ids) {
            try {
                known.computeIfAbsent(id, unused -> Json.read(file(id, ".json"), root -> parse(id, root)));
            } catch (InputException e) {
                faults.accept(e.getMessage());
            }
        }
        return ids.stream().flatMap(id -> Stream.ofNullable(known.get(id))).toList();
    }

    /** Adds a trial. One that only repeats the last takes its place, unless that has remarks. */
    public synchronized void add(StoredTrial tried, GrayImage predicted) {
        read(fault -> {}).stream()
                .limit(1)
                .filter(last -> last.repeats(tried) && !last.isWorthKeeping())
                .forEach(this::remove);
        write(tried);
        SafeFiles.write(predicted(tried), predicted.toPng());
        trim(tried);
    }

    /** Keeps a trial's remarks. */
    public synchronized void write(StoredTrial tried) {
        ObjectNode root = Json.header(FORMAT, tried.chart() == null ? 1 : WITH_CHARTS)
                .put("time", tried.time().toString())
                .put("file", tried.file())
                .put("name", tried.name())
                .put("panel", tried.outcome().panel())
                .put("link", tried.outcome().link())
                .put("picture", tried.outcome().picture())
                .put("busyMs", Figures.rounded(tried.outcome().busyMs(), 1))
                .put("predictedMs", Figures.rounded(tried.outcome().predictedMs(), 1))
                .put("note", tried.remarks().note())
                .put("starred", tried.remarks().starred());
        tried.rivals().stream().map(Controller::id).forEach(root.putArray("rivals")::add);
        root.set("tables", Json.parse(Export.document(tried.entries())).tree());
        if (tried.chart() != null) {
            tried.chart().write(root.putObject("chart"));
        }
        HomeFolder.write(file(tried.id(), ".json"), Json.write(root));
        known.put(tried.id(), tried);
    }

    /** Keeps a small gray copy of a photo with a trial. */
    public void photograph(StoredTrial tried, Path photo) {
        photograph(tried, ChartPhoto.load(photo));
    }

    /** The same for a photo in linear light. */
    public synchronized void photograph(StoredTrial tried, GrayImage light) {
        double scale = Math.min(1, 1000.0 / Math.max(light.width(), light.height()));
        GrayImage small = light.scaled((int) Math.ceil(scale * light.width()), (int) Math.ceil(scale * light.height()));
        SafeFiles.write(
                photo(tried),
                GrayImage.of(small.width(), small.height(), (x, y) -> Lightness.lightness(small.at(x, y)) / 100)
                        .toPng());
        known.remove(tried.id());
        trim(tried);
    }

    public synchronized void remove(StoredTrial tried) {
        for (Path file : files(tried)) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                throw SafeFiles.fault(file, "removed", e);
            }
        }
    }

    public Path predicted(StoredTrial tried) {
        return file(tried.id(), PREDICTED);
    }

    public Path photo(StoredTrial tried) {
        return file(tried.id(), PHOTO);
    }

    private void trim(StoredTrial kept) {
        List<StoredTrial> all = read(fault -> {});
        long bytes = all.stream().mapToLong(this::bytes).sum();
        int count = all.size();
        for (StoredTrial tried : all.stream()
                .filter(each -> !each.id().equals(kept.id()))
                .sorted(Comparator.comparing(
                                (StoredTrial each) -> each.remarks().starred())
                        .thenComparing(StoredTrial::isWorthKeeping)
                        .thenComparing(StoredTrial::id))
                .toList()) {
            if (count > mostTrials || bytes > mostBytes) {
                count--;
                bytes -= bytes(tried);
                remove(tried);
            }
        }
    }

    private long bytes(StoredTrial tried) {
        return files(tried).stream().mapToLong(file -> file.toFile().length()).sum();
    }

    private List<Path> files(StoredTrial tried) {
        return List.of(file(tried.id(), ".json"), predicted(tried), photo(tried));
    }

    private Path file(String id, String ending) {
        return folder.resolve(id + ending);
    }

    private StoredTrial parse(String id, Node root) {
        root.requireFormat(FORMAT, WITH_CHARTS);
        List<Entry> entries = HomeFolder.tables(root.get("tables"));
        String name = root.get("name").text();
        if (Entry.find(entries, name) == null) {
            throw root.get("name").fault("no LUT here is named '" + name + "'");
        }
        return new StoredTrial(
                id,
                root.get("time").as(TrialLog::instant),
                root.get("file").text(),
                name,
                entries,
                root.get("rivals").items(0, Controllers.ALL.size()).stream()
                        .map(rival -> rival.as(Controllers::byId))
                        .toList(),
                new StoredTrial.Outcome(
                        root.get("panel").text(),
                        root.get("link").text(),
                        root.get("picture").text(),
                        root.get("busyMs").number(0, 1e12),
                        root.get("predictedMs").number(0, 1e12)),
                new StoredTrial.Remarks(
                        root.get("note").text(), root.get("starred").bool(), Files.exists(file(id, PHOTO))),
                root.find("chart").map(StoredChart::read).orElse(null));
    }

    private static Instant instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException e) {
            throw new InputException("'" + text + "' is no time", e);
        }
    }
}
