package dev.inklut.device.bus.bridge;

import dev.inklut.model.testing.Project;
import dev.inklut.model.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A sketch, as it is built for a board.
 *
 * @param macros what the board's core and its preset define
 * @param pins CS, DC, RST and BUSY, as the manual gives them
 */
record Sketch(String example, String macros, String pins) {
    static final Path BRIDGE = Project.ROOT.resolve("device-link/bridge");
    static final Path LIBRARY = BRIDGE.resolve("lib/InklutBridge");
    static final Sketch X4 = new Sketch("standalone", "ESP32 CONFIG_IDF_TARGET_ESP32C3 INKLUT_XTEINK_X4", "21 4 5 6");
    static final Sketch INSIDE = new Sketch("inside_firmware", "ARDUINO_ARCH_AVR", "10 9 8 7");

    private static final Map<Sketch, Path> BUILT = new ConcurrentHashMap<>();

    /** The sketch's own file and the library's. */
    List<String> sources() {
        return Stream.of("examples/" + example + "/" + example + ".ino", "src/InklutBridge.cpp", "src/bridge_core.cpp")
                .map(file -> LIBRARY.resolve(file).toString())
                .toList();
    }

    /** A compiler's words for these sources, against our stand-in for the Arduino core. */
    String[] compile(String... compiler) {
        return Stream.of(
                        Stream.of(compiler),
                        Stream.of(
                                "-std=gnu++11",
                                "-Wall",
                                "-Wextra",
                                "-Werror",
                                "-I" + BRIDGE.resolve("test/arduino"),
                                "-I" + LIBRARY.resolve("src")),
                        Stream.of(macros.split(" ")).map(macro -> "-D" + macro),
                        Stream.of("-x", "c++"),
                        sources().stream())
                .flatMap(words -> words)
                .toArray(String[]::new);
    }

    /** The sketch as a program for this computer. */
    Path build() {
        Tools.require("g++");
        return BUILT.computeIfAbsent(this, unused -> {
            Path built = Project.ROOT.resolve("device-link/target/host_board" + Integer.toHexString(hashCode()));
            Tools.run(BRIDGE, compile("g++", "-O1", "-o", built.toString(), "test/host_board.cpp"));
            return built;
        });
    }
}
