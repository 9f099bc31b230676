package dev.inklut.device.host.build;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.io.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The stand-ins for Arduino and for Python's boards, which travel in our jar, and are unpacked into the cache for the tools. */
final class StandIns {
    private static final String ROOT = "dev/inklut/device/host/";
    private static final String ALIASES = "arduino/aliases.txt";
    private static final int GPIO_NUMBERS = 49;

    private StandIns() {}

    /** The folder with {@code arduino} and {@code python} in it. */
    static Path unpack(BuildCache cache) {
        Map<String, String> files = new TreeMap<>(resources());
        files.putAll(generatedHeaders(requireNonNull(files.get(ALIASES))));
        Path folder = cache.folder(files);
        return BuildCache.locked(folder, () -> {
            files.forEach((name, text) -> write(folder.resolve(name), text));
            return folder;
        });
    }

    private static void write(Path file, String text) {
        if (!Files.exists(file)) {
            file.toFile().getParentFile().mkdirs();
            SafeFiles.write(file, text);
        }
    }

    private static Map<String, String> generatedHeaders(String aliases) {
        Map<String, String> headers = new HashMap<>();
        aliases.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> List.of(line.split(" +", -1)))
                .forEach(names -> names.stream()
                        .skip(1)
                        .forEach(
                                alias -> headers.put("arduino/include/" + alias, "#include <" + names.get(0) + ">\n")));
        StringBuilder binary = new StringBuilder();
        for (int marked = 2; marked < 0x200; marked++) {
            // The bits below the highest give every spelling from B0 to B11111111.
            String digits = Integer.toBinaryString(marked).substring(1);
            binary.append("#define B")
                    .append(digits)
                    .append(' ')
                    .append(Integer.parseInt(digits, 2))
                    .append('\n');
        }
        headers.put("arduino/include/binary.h", binary.toString());
        headers.put(
                "arduino/include/inklut_gpio_numbers.h",
                IntStream.range(0, GPIO_NUMBERS)
                        .mapToObj(pin -> "#define GPIO_NUM_" + pin + " " + pin + "\n")
                        .collect(Collectors.joining("", "#define GPIO_NUM_NC (-1)\n", "")));
        return headers;
    }

    private static Map<String, String> resources() {
        try {
            Path home = Path.of(StandIns.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Map<String, String> files = new HashMap<>();
            for (String name : names(home)) {
                try (InputStream in = requireNonNull(StandIns.class.getResourceAsStream("/" + ROOT + name), name)) {
                    files.put(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
                }
            }
            return files;
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("the stand-ins cannot be read from Inklut's own jar", e);
        }
    }

    private static List<String> names(Path home) throws IOException {
        Predicate<String> wanted = name -> name.matches("(arduino|python)/.*\\.(h|cpp|py|txt)");
        if (Files.isDirectory(home)) {
            try (Stream<Path> files = Files.walk(home.resolve(ROOT))) {
                return files.map(file ->
                                home.resolve(ROOT).relativize(file).toString().replace(File.separatorChar, '/'))
                        .filter(wanted)
                        .toList();
            }
        }
        try (ZipFile jar = new ZipFile(home.toFile())) {
            return jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(ROOT))
                    .map(name -> name.substring(ROOT.length()))
                    .filter(wanted)
                    .toList();
        }
    }
}
