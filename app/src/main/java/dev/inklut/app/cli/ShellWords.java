package dev.inklut.app.cli;

import java.util.regex.Pattern;

/** Writes a user's text into a command that we suggest, so that the command can be pasted into a shell. */
final class ShellWords {
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_./:,+@%=-][\\p{L}\\p{N}_./:,+@%=#-]*");

    /** Within double quotes, which every system's shell takes, these would still mean something to a POSIX one. */
    private static final Pattern SPECIAL_IN_DOUBLE_QUOTES = Pattern.compile("[\"$`!]|\\\\(\\\\|$)");

    private ShellWords() {}

    /** The text as one word of a command. */
    static String quoted(Object word) {
        String text = word.toString();
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        return SPECIAL_IN_DOUBLE_QUOTES.matcher(text).find()
                ? "'" + text.replace("'", "'\\''") + "'"
                : '"' + text + '"';
    }
}
