package dev.inklut.device.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The text of config/api.txt: each type, and below it its lines, each after the release that first had it. */
record ApiListing(SortedMap<String, SortedMap<String, String>> releaseByLine) {
    private static final String UNRELEASED = "+";
    private static final String HEADER = """
        # The exported API. Before each line stands the release that first had it: 1 is commit 28747cc, 2 is commit 3293a8b,
        # 3 is commit e8da5cf, and + is not released yet. A released line stays for good. ApiListingTest holds the code to this file.
        """;

    static ApiListing parse(String text) {
        SortedMap<String, SortedMap<String, String>> types = new TreeMap<>();
        SortedMap<String, String> lines = new TreeMap<>();
        for (String line : text.lines()
                .filter(each -> !each.isBlank() && !each.startsWith("#"))
                .toList()) {
            if (line.startsWith(" ")) {
                String[] parts = line.strip().split(" ", 2);
                lines.put(parts[1], parts[0]);
            } else {
                lines = new TreeMap<>();
                types.put(line, lines);
            }
        }
        return new ApiListing(types);
    }

    /** What a program that was written against a release would miss in an API, or would now have to implement. */
    List<String> breaksIn(Map<String, SortedSet<String>> api) {
        List<String> breaks = new ArrayList<>();
        releaseByLine.forEach((type, lines) -> {
            Set<String> now = api.getOrDefault(type, new TreeSet<>());
            List<String> released = lines.keySet().stream()
                    .filter(line -> !lines.get(line).equals(UNRELEASED))
                    .toList();
            released.stream()
                    .filter(line -> !now.contains(line))
                    .forEach(line -> breaks.add(type + " has lost: " + line));
            if (released.contains("interface") || released.contains("abstract class")) {
                now.stream()
                        .filter(line -> line.contains("abstract ") && !released.contains(line))
                        .forEach(line -> breaks.add(type + " now asks for: " + line));
            }
        });
        return breaks;
    }

    /** The listing of an API, in which what this one lacks is unreleased. */
    String updatedTo(SortedMap<String, SortedSet<String>> api) {
        StringBuilder text = new StringBuilder(HEADER);
        api.forEach((type, lines) -> {
            Map<String, String> releases = releaseByLine.getOrDefault(type, new TreeMap<>());
            text.append('\n').append(type).append('\n');
            lines.forEach(line -> text.append("  " + releases.getOrDefault(line, UNRELEASED) + " " + line + "\n"));
        });
        return text.toString();
    }
}
