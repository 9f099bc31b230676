package dev.inklut.device.host.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A way on for an application that cannot be built: to run its display driver alone, or to record it on the board. */
final class DriverAdvice {
    private static final Pattern GXEPD2_CLASS = Pattern.compile("(?m)^[^/\\n]*?\\b(GxEPD2_\\d{3}\\w*)");
    private static final Pattern COMMAND =
            Pattern.compile("(?i)(?:command|cmd|reg)\\w*\\s*[(=]?\\s*0x(\\p{XDigit}{2})\\b");

    /** A driver for either family sends these: a plane, and what starts a refresh. */
    private static final List<Set<String>> TELLING = List.of(Set.of("24", "20"), Set.of("13", "12"));

    private static final String TWO_PAGES = """
            #include <GxEPD2_BW.h>
            GxEPD2_BW<%1$s, %1$s::HEIGHT> display(%1$s(5, 17, 16, 4));
            void setup() {
              display.init();
              for (int page = 0; page < 2; page++) {
                display.fillScreen(GxEPD_WHITE);
                display.fillRect(20 + 40 * page, 20, 30, 30, GxEPD_BLACK);
                display.display(page > 0);
              }
              display.hibernate();
            }
            void loop() {}""";

    private static final String TRACE_LINES = """
            #include "inklut_trace.h"
            inklut_trace_command(code);  // where it sends a command
            inklut_trace_byte(value);    // where it sends a byte of data
            inklut_trace_wait();         // after it has waited for BUSY""";

    private DriverAdvice() {}

    /** Some lines to follow an error; none if no file is a driver, or names one. */
    static String among(List<Path> files) {
        for (Path file : files) {
            Matcher panel = GXEPD2_CLASS.matcher(SourceFiles.bytesOf(file));
            if (panel.find() && !SourceFiles.name(file).startsWith("GxEPD2")) {
                return "\nIts display driver is GxEPD2's " + panel.group(1) + ", in " + SourceFiles.name(file)
                        + ". This sketch draws two pages with only that:\n" + TWO_PAGES.formatted(panel.group(1));
            }
        }
        return files.stream()
                .filter(DriverAdvice::isDriver)
                .findFirst()
                .map(file -> "\nIts display driver seems to be " + file
                        + ". Run a short program that calls only that. Or add these lines to it,"
                        + " and give the board's log to 'inklut replay':\n" + TRACE_LINES)
                .orElse("");
    }

    private static boolean isDriver(Path file) {
        Set<String> codes = COMMAND.matcher(SourceFiles.bytesOf(file))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        return TELLING.stream().anyMatch(codes::containsAll);
    }
}
