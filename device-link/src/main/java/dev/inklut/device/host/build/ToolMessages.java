package dev.inklut.device.host.build;

import dev.inklut.model.InputException;
import dev.inklut.model.text.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what a compiler or a linker has said, and says it again in one line. */
final class ToolMessages {
    private static final Pattern ERROR = Pattern.compile("(?m)^(.+?):(\\d+)(?::\\d+)?: (?:fatal )?error: (.*)");
    private static final Pattern PLACE = Pattern.compile("(/[^:\\n]+):(\\d+)");
    private static final Pattern MISSING_HEADER =
            Pattern.compile("fatal error: (?:(.+): No such file or directory|'(.+)' file not found)");
    private static final Pattern UNDEFINED = Pattern.compile("undefined reference to [`'](.+)'|undefined symbol: (.+)");
    private static final int LONGEST = 300;
    private static final int MOST_NAMED = 8;

    private ToolMessages() {}

    static Optional<String> missingHeader(String output) {
        return alternatives(MISSING_HEADER, output).findFirst();
    }

    static List<String> undefinedSymbols(String output) {
        return alternatives(UNDEFINED, output).distinct().toList();
    }

    private static Stream<String> alternatives(Pattern pattern, String output) {
        return pattern.matcher(output)
                .results()
                .map(found -> Objects.requireNonNullElse(found.group(1), found.group(2)));
    }

    /** The first error, at a line under the user's own folder if one leads to it. */
    static InputException compileError(String output, Path ownFolder) {
        Matcher error = ERROR.matcher(output);
        if (!error.find()) {
            return new InputException("the compiler failed: " + shortened(output));
        }
        String place = error.group(1) + ":" + error.group(2);
        String own = error.group(1).startsWith(ownFolder.toString())
                ? place
                : ownPlace(output.substring(0, error.end()), ownFolder).orElse(place);
        String what = missingHeader(error.group())
                .map(header -> header
                        + " was not found. Give the folder of its library with --lib. If it is the board's own, it has no"
                        + " stand-in: leave that part out under #ifndef INKLUT_RUN")
                .orElse(shortened(error.group(3)).replaceFirst("\\?$", "")
                        + ". If it compiles for the board, it needs a macro (-D), or something that has no stand-in");
        return new InputException(own + ": " + (own.equals(place) ? "" : "in " + place + ": ") + what);
    }

    static InputException linkError(String output, Path ownFolder) {
        List<String> symbols = undefinedSymbols(output);
        String place = ownPlace(output, ownFolder).map(found -> found + ": ").orElse("");
        return new InputException(place
                + (symbols.isEmpty()
                        ? "the program cannot be linked: " + shortened(output)
                        : shortened(Figures.firstFew(symbols, MOST_NAMED))
                                + (symbols.size() == 1
                                        ? " is used, and no file defines it"
                                        : " are used, and no file defines them")
                                + ". Give the folder of its library with --lib"));
    }

    private static Optional<String> ownPlace(String output, Path ownFolder) {
        return PLACE.matcher(output)
                .results()
                .map(MatchResult::group)
                .filter(place -> place.startsWith(ownFolder + "/"))
                .findFirst();
    }

    private static String shortened(String text) {
        String line = text.strip().replaceAll("\\s+", " ");
        return line.length() <= LONGEST ? line : line.substring(0, LONGEST) + "…";
    }
}
