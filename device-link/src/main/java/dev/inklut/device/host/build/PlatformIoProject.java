package dev.inklut.device.host.build;

import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.text.SourceText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What {@code platformio.ini} says of a project's folders and macros, for its default environment. Its scripts and other flags are never used. */
final class PlatformIoProject {
    static final String FILE = "platformio.ini";

    private static final int DEEPEST_REFERENCE = 8;
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^.}]+)\\.([^}]+)}");
    private static final Pattern FLAG = Pattern.compile("(?<![^\\s'\"])-([DI])\\s*((?:\\\\.|[^\\s'\"\\\\])+)");

    final Path folder;
    private final Map<String, Map<String, String>> sections = new LinkedHashMap<>();
    private final String environment;

    PlatformIoProject(Path folder) {
        this.folder = folder;
        Map<String, String> section = new HashMap<>();
        String key = "";
        for (String whole : new SourceText(SafeFiles.read(folder.resolve(FILE)))
                .decoded()
                .lines()
                .toList()) {
            String line = whole.replaceFirst("(^\\s*[;#]|\\s;).*", "").stripTrailing();
            if (line.matches("\\[.*]")) {
                section = sections.computeIfAbsent(line.substring(1, line.length() - 1), unused -> new HashMap<>());
            } else if (line.matches("\\S[^=]*=.*")) {
                key = line.substring(0, line.indexOf('=')).strip();
                section.put(key, line.substring(line.indexOf('=') + 1).strip());
            } else {
                section.merge(key, line.strip(), (earlier, more) -> earlier + "\n" + more);
            }
        }
        this.environment = items(value("platformio", "default_envs", 0))
                .map(name -> "env:" + name)
                .findFirst()
                .or(() -> sections.keySet().stream()
                        .filter(name -> name.startsWith("env:"))
                        .findFirst())
                .orElse("env");
    }

    Path sourceFolder() {
        return place("src_dir", "src");
    }

    List<Path> includes() {
        return Stream.concat(
                        Stream.of(place("include_dir", "include"), sourceFolder()),
                        flags("I").map(folder::resolve))
                .toList();
    }

    /** The folders that its libraries are in, its own first. */
    List<Path> libraryFolders() {
        Path downloaded = folder.resolve(".pio/libdeps");
        Stream<String> linked = items(setting("lib_deps"))
                .filter(each -> each.contains("symlink://"))
                .map(each -> each.substring(each.indexOf("symlink://") + "symlink://".length()));
        return Stream.of(
                        Stream.of(place("lib_dir", "lib")),
                        Stream.concat(linked, items(setting("lib_extra_dirs"))).map(folder::resolve),
                        Stream.of(downloaded.resolve(environment.replaceFirst("env:?", "")), downloaded))
                .flatMap(folders -> folders)
                .map(Path::normalize)
                .toList();
    }

    List<String> defines() {
        boolean esp32 = setting("platform").contains("espressif32");
        return Stream.concat(esp32 ? ProgramLayout.ESP32.stream() : Stream.empty(), flags("D"))
                .toList();
    }

    private Stream<String> flags(String letter) {
        return FLAG.matcher(setting("build_flags"))
                .results()
                .filter(flag -> flag.group(1).equals(letter))
                .map(flag -> flag.group(2).replaceAll("\\\\(.)", "$1"))
                // Such a value is a quoted text, or comes from a shell or a script, and is cut short here.
                .filter(flag -> !flag.endsWith("=") && !flag.contains("$"));
    }

    private Path place(String key, String usual) {
        return folder.resolve(items(value("platformio", key, 0)).findFirst().orElse(usual))
                .normalize();
    }

    private String setting(String key) {
        String own = value(environment, key, 0);
        return own.isBlank() ? value("env", key, 0) : own;
    }

    private String value(String section, String key, int depth) {
        Map<String, String> values = sections.getOrDefault(section, Map.of());
        if (depth > DEEPEST_REFERENCE) {
            return "";
        }
        if (!values.containsKey(key)) {
            return items(values.getOrDefault("extends", ""))
                    .map(base -> value(base, key, depth + 1))
                    .filter(found -> !found.isBlank())
                    .findFirst()
                    .orElse("");
        }
        return REFERENCE
                .matcher(values.get(key))
                .replaceAll(found -> Matcher.quoteReplacement(value(found.group(1), found.group(2), depth + 1)));
    }

    private static Stream<String> items(String list) {
        return Stream.of(list.split("[,\n]", -1)).map(String::strip).filter(item -> !item.isEmpty());
    }
}
