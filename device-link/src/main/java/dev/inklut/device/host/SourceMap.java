package dev.inklut.device.host;

import dev.inklut.device.host.build.Launch;
import dev.inklut.model.command.Event;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Leads from a line of a run's trace to the line of source that sent its command. */
public final class SourceMap {
    /** For a trace that no program is behind. */
    public static final SourceMap NONE = new SourceMap(List.of(), List.of(), Path.of(""));

    private final List<List<SourceLine>> callers;
    private final List<Integer> siteOfLine;
    private final Path ownFolder;

    /** The lines that send all kinds of commands, as those in a driver's sendCommand do. They say nothing about any one. */
    private final Set<SourceLine> helpers = new HashSet<>();

    /**
     * Where a command comes from.
     *
     * @param sender the line that names it, which may be a library's
     * @param own that line if it is the user's own, or else the user's line that led to it
     */
    public record Origin(SourceLine sender, SourceLine own) {
        /** Words such as "in driver.cpp:12, " to put before a message at the user's line; empty if that line is the sender. */
        public String within() {
            return sender.equals(own) ? "" : "in " + sender.brief() + ", ";
        }
    }

    private SourceMap(List<List<SourceLine>> callers, List<Integer> siteOfLine, Path ownFolder) {
        this.callers = callers;
        this.siteOfLine = siteOfLine;
        this.ownFolder = ownFolder;
    }

    /** Each site is the frames that the program named, a line each. */
    static SourceMap of(Launch launch, List<String> sites, List<Event> events, List<Integer> siteOfLine) {
        Map<String, String> lines =
                launch.lines().apply(sites.stream().flatMap(String::lines).collect(Collectors.toSet()));
        SourceMap map = new SourceMap(
                sites.stream()
                        .map(site -> site.lines()
                                .flatMap(frame -> SourceLine.parse(lines.getOrDefault(frame, "")).stream())
                                .filter(line -> !line.file().startsWith(launch.standIns()))
                                .toList())
                        .toList(),
                siteOfLine,
                launch.folder());
        Map<SourceLine, Integer> codes = new HashMap<>();
        events.stream().filter(event -> event.kind == Event.Kind.COMMAND).forEach(command -> {
            for (SourceLine caller : map.callersAt(siteOfLine.get(command.line - 1))) {
                if (codes.computeIfAbsent(caller, unused -> command.code) != command.code) {
                    map.helpers.add(caller);
                }
            }
        });
        return map;
    }

    /** The origin of a line of the trace, counted from 1. */
    public Optional<Origin> originOf(int line) {
        List<SourceLine> all = line < 1 || line > siteOfLine.size() ? List.of() : callersAt(siteOfLine.get(line - 1));
        List<SourceLine> telling = all.stream().dropWhile(helpers::contains).toList();
        return origin(telling.isEmpty() ? all : telling);
    }

    /** A line of the trace in words: its place in the source, if that is known. */
    public String name(int line) {
        return originOf(line).map(origin -> origin.sender().brief()).orElse("line " + line);
    }

    /** Where a program was, with no regard to helpers. */
    Optional<Origin> originAt(int site) {
        return origin(callersAt(site));
    }

    private Optional<Origin> origin(List<SourceLine> frames) {
        Optional<SourceLine> own = frames.stream().filter(this::isOwn).findFirst();
        return frames.stream().findFirst().map(sender -> new Origin(sender, own.orElse(sender)));
    }

    /** What PlatformIO has downloaded lies in the user's folder, and is not theirs. */
    private boolean isOwn(SourceLine line) {
        return line.file().startsWith(ownFolder) && !line.file().startsWith(ownFolder.resolve(".pio"));
    }

    private List<SourceLine> callersAt(int site) {
        return site >= 0 && site < callers.size() ? callers.get(site) : List.of();
    }
}
