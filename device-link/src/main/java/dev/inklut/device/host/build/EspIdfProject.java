package dev.inklut.device.host.build;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.SourceText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an ESP-IDF project says of its components and its settings. Its CMake files are read as text, and never run. */
final class EspIdfProject {
    static final String FILE = "CMakeLists.txt";

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^\\s()\"]+)|\\)");
    private static final Pattern LOCAL_DEPENDENCY =
            Pattern.compile("(?m)^\\s*(?:override_)?path:\\s*['\"]?([^'\"\\r\\n]+)");
    private static final Pattern SETTING =
            Pattern.compile("(?m)^(?:CONFIG_(\\w+)=(.*?)|# CONFIG_(\\w+) is not set)\\s*$");

    final Path folder;
    private final List<Path> components;

    private EspIdfProject(Path folder) {
        this.folder = folder;
        Path main = folder.resolve("main");
        Stream<Path> named = Stream.concat(
                valuesOf(folder, "EXTRA_COMPONENT_DIRS").map(folder::resolve),
                LOCAL_DEPENDENCY
                        .matcher(textOf(main.resolve("idf_component.yml")))
                        .results()
                        .map(found -> main.resolve(found.group(1).strip())));
        this.components = Stream.concat(
                        Stream.of(main, folder.resolve("components"), folder.resolve("managed_components")), named)
                .map(Path::normalize)
                .flatMap(each -> Files.exists(each.resolve(FILE)) ? Stream.of(each) : SourceFiles.foldersIn(each))
                .distinct()
                .toList();
    }

    /** The project that a folder is, or whose main component it is in. */
    static Optional<EspIdfProject> around(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(each ->
                        textOf(each.resolve(FILE)).contains("project.cmake") && Files.isDirectory(each.resolve("main")))
                .limit(1)
                .filter(each -> each.equals(folder) || folder.startsWith(each.resolve("main")))
                .map(EspIdfProject::new)
                .findFirst();
    }

    /** The files that its main component lists, or else all that it has. */
    List<Path> mainSources() {
        Path main = folder.resolve("main");
        List<Path> listed = valuesOf(main, "SRCS", "COMPONENT_SRCS", "srcs")
                .map(main::resolve)
                .filter(Files::isRegularFile)
                .toList();
        return listed.isEmpty() ? SourceFiles.under(main).toList() : listed;
    }

    List<Path> sources() {
        return components.stream()
                .flatMap(SourceFiles::under)
                .filter(SourceFiles::isSource)
                .distinct()
                .toList();
    }

    List<Path> includes() {
        return components.stream()
                .flatMap(component -> Stream.concat(
                                valuesOf(component, "INCLUDE_DIRS", "PRIV_INCLUDE_DIRS", "COMPONENT_ADD_INCLUDEDIRS"),
                                Stream.of("include"))
                        .map(name -> component.resolve(name).normalize()))
                .filter(Files::isDirectory)
                .distinct()
                .toList();
    }

    /** The text of sdkconfig.h. A setting among the macros wins over the project's own. */
    String settingsHeader(List<String> defines) {
        Path own = folder.resolve("sdkconfig");
        Map<String, String> given = new HashMap<>();
        SETTING.matcher(textOf(Files.exists(own) ? own : folder.resolve("sdkconfig.defaults")))
                .results()
                .forEach(line -> given.put(
                        Objects.requireNonNullElse(line.group(1), line.group(3)),
                        Objects.requireNonNullElse(line.group(2), "n")));
        defines.stream()
                .filter(define -> define.startsWith("CONFIG_"))
                .map(define -> define.substring("CONFIG_".length()).split("=", 2))
                .forEach(parts -> given.put(parts[0], parts.length == 1 ? "y" : parts[1]));
        given.put(
                "IDF_TARGET_"
                        + given.computeIfAbsent("IDF_TARGET", unset -> "\"esp32\"")
                                .replace("\"", "")
                                .toUpperCase(Locale.ROOT),
                "y");
        List<String> kconfigs = components.stream()
                .flatMap(component -> Stream.of("Kconfig", "Kconfig.projbuild").map(component::resolve))
                .map(EspIdfProject::textOf)
                .toList();
        return KconfigDefaults.fill(given, kconfigs).entrySet().stream()
                .filter(setting -> !setting.getValue().equals("n"))
                .map(setting -> "#ifndef CONFIG_%1$s\n#define CONFIG_%1$s %2$s\n#endif\n"
                        .formatted(setting.getKey(), setting.getValue().equals("y") ? "1" : setting.getValue()))
                .collect(Collectors.joining());
    }

    /** The words that follow some keywords in a folder's CMake file, up to the next keyword or the end of the call. */
    private static Stream<String> valuesOf(Path folder, String... keywords) {
        List<String> values = new ArrayList<>();
        boolean wanted = false;
        for (MatchResult word : WORD.matcher(textOf(folder.resolve(FILE)).replaceAll("#.*", ""))
                .results()
                .toList()) {
            String bare = word.group(2);
            if (word.group().equals(")")
                    || (bare != null
                            && (bare.matches("[A-Z_]{4,}") || List.of(keywords).contains(bare)))) {
                wanted = bare != null && List.of(keywords).contains(bare);
            } else if (wanted) {
                values.add(Objects.requireNonNullElse(word.group(1), bare).replaceFirst("^\\$\\{CMAKE_\\w*DIR}", "."));
            }
        }
        return values.stream();
    }

    private static String textOf(Path file) {
        return Files.isRegularFile(file) ? new SourceText(SafeFiles.read(file)).decoded() : "";
    }
}
