package dev.inklut.device.panel;

import dev.inklut.model.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the built-in panels are called on their ribbons, in shops, and in other people's drivers. */
@Internal
public final class PanelNames {
    private static final Map<String, KnownNames> BY_ID = load();
    private static final Map<String, String> ID_IN_CODE = BY_ID.entrySet().stream()
            .flatMap(panel -> panel.getValue().inCode().stream().map(name -> Map.entry(name, panel.getKey())))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private PanelNames() {}

    /** The names of one panel.
     *
     * @param sold the names that a buyer knows
     * @param inCode the classes and modules by which source code names it
     */
    private record KnownNames(List<String> sold, List<String> inCode) {}

    /** The names under which a panel is sold, its size first; none for a panel of the user's own. */
    public static List<String> soldAs(Panel panel) {
        return names(panel).sold();
    }

    /** The identifiers by which drivers choose a panel. */
    public static List<String> inCode(Panel panel) {
        return names(panel).inCode();
    }

    /** The panel that drivers choose by an identifier. */
    public static Optional<Panel> calledInCode(String identifier) {
        return Optional.ofNullable(ID_IN_CODE.get(identifier)).map(Panels::byIdOrFile);
    }

    /** Such as "gdey029t94 (2.9", SSD1680, 128 x 296)". */
    public static String describe(Panel panel) {
        return panel.id() + " ("
                + soldAs(panel).stream().findFirst().map(size -> size + ", ").orElse("")
                + panel.controller().displayName() + ", " + panel.viewWidth() + " x " + panel.viewHeight() + ")";
    }

    /** The panels whose names, chip or size have every word of a text. A number must match whole, so that 2.9 does not find 12.9. */
    public static List<Panel> search(String words) {
        List<Pattern> wanted = Arrays.stream(words.toLowerCase(Locale.ROOT)
                        .replace(',', '.')
                        .replaceAll("(?<=\\d)\\s*[x×]\\s*(?=\\d)", "x")
                        .split("\\s+|\"|″|inch", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Pattern.compile(
                        word.matches("\\d+\\.\\d+")
                                ? "(?<![\\d.])" + Pattern.quote(word) + "0?(?!\\d)"
                                : Pattern.quote(word)))
                .toList();
        return Panels.ALL.stream()
                .filter(panel -> {
                    String text = String.join(
                                    " ",
                                    panel.id(),
                                    panel.controller().id(),
                                    panel.width() + "x" + panel.height(),
                                    panel.height() + "x" + panel.width(),
                                    String.join(" ", soldAs(panel)),
                                    String.join(" ", inCode(panel)))
                            .toLowerCase(Locale.ROOT);
                    return wanted.stream().allMatch(word -> word.matcher(text).find());
                })
                .toList();
    }

    /** The one panel that has a name, whatever its case and its punctuation. */
    static Optional<Panel> named(String name) {
        List<Panel> found = Panels.ALL.stream()
                .filter(panel -> Stream.of(List.of(panel.id()), soldAs(panel), inCode(panel))
                        .flatMap(List::stream)
                        .anyMatch(each -> plain(each).equals(plain(name))))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    private static KnownNames names(Panel panel) {
        return BY_ID.getOrDefault(panel.id(), new KnownNames(List.of(), List.of()));
    }

    private static Map<String, KnownNames> load() {
        try (InputStream in = Objects.requireNonNull(PanelNames.class.getResourceAsStream("panel-names.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" *\\| *", -1))
                    .collect(Collectors.toMap(
                            fields -> fields[0],
                            fields -> new KnownNames(
                                    List.of(fields[1].split(", ", -1)),
                                    fields[2].isEmpty() ? List.of() : List.of(fields[2].split(" ", -1)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
