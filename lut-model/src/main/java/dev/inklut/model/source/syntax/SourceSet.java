package dev.inklut.model.source.syntax;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.io.SafeFiles;
import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.text.SourceText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file, those that it includes, and its neighbours. Each is given a range of offsets, the first from 0, so that one number is a place in any
 * of them. No build file is read, and no system header.
 */
public final class SourceSet {
    /** What is said of an array that is not read. */
    public static final String TOO_LONG = "it is far longer than any LUT";

    private static final int MAX_FILES = 300;
    private static final int MAX_BYTES = 32 << 20;

    /** The most that an included file may hold. Larger ones are pictures and fonts. */
    private static final int LONGEST_INCLUDED = 1 << 20;

    private static final int LONGEST_COMMENT = 6000;
    private static final Pattern INCLUDED = Pattern.compile("(?i).*\\.(h|hh|hpp|hxx|inc|inl|ipp|def|tbl|dtsi|py)");
    private static final List<String> FOLDERS =
            List.of("", "include", "inc", "..", "../include", "../inc", "../Inc", "../..", "../../include");

    public final Member main;
    public final Dialect dialect;

    /** What went wrong in following includes, other than that some are missing. */
    public final Set<String> troubles = new LinkedHashSet<>();

    /** The headers that could not be found. */
    public final Set<String> missing = new LinkedHashSet<>();

    private final NavigableMap<Integer, Member> byOffset = new TreeMap<>();
    private final Map<Path, Member> byPath = new LinkedHashMap<>();
    private final NavigableMap<Integer, Integer> commentStarts = new TreeMap<>();

    /** The files that are followed together with the main one. */
    final Map<Path, Neighbour> neighbours = new LinkedHashMap<>();

    private int nextOffset;

    /** One of the files. Pasted text has no path. */
    public record Member(SourceText text, @Nullable Path path, int offset, List<Token> tokens) {}

    /** Splits a file into tokens, but for some stretches, which are given in their order. */
    public SourceSet(SourceText text, Dialect dialect, @Nullable Path file, List<Span> passedOver) {
        this.dialect = dialect;
        this.main = add(text, file == null ? null : file.toAbsolutePath().normalize(), passedOver);
    }

    /** Has a file followed together with the main one. */
    public void join(Neighbour neighbour) {
        neighbours.put(neighbour.path(), neighbour);
        add(neighbour.text(), neighbour.path(), List.of());
    }

    Member memberOf(Neighbour neighbour) {
        return requireNonNull(byPath.get(neighbour.path()));
    }

    private Member add(SourceText text, @Nullable Path path, List<Span> passedOver) {
        Member member = new Member(text, path, nextOffset, new ArrayList<>());
        byOffset.put(nextOffset, member);
        nextOffset += text.units().length + 1;
        if (path != null) {
            byPath.put(path, member);
        }
        Deque<Span> gaps = new ArrayDeque<>(passedOver);
        Lexer lexer = new Lexer(text, dialect);
        int depth = 0;
        for (int previousEnd = lexer.end; lexer.next(); previousEnd = lexer.end) {
            int start = member.offset() + lexer.start;
            // Within brackets, Python's line ends count for nothing.
            int column = lexer.lineStart < 0 || (depth > 0 && dialect.has(Trait.INDENTED))
                    ? -1
                    : lexer.start - lexer.lineStart;
            if (lexer.afterComment && member.offset() == 0) {
                commentStarts.put(start, previousEnd);
            }
            if (!gaps.isEmpty() && gaps.getFirst().start() <= start) {
                lexer.end = Math.max(lexer.end, gaps.removeFirst().end());
                member.tokens().add(new Token(Token.Type.UNREAD, TOO_LONG, start, lexer.end, -1, column, true));
            } else {
                Token token = new Token(
                        lexer.type,
                        lexer.word(),
                        start,
                        member.offset() + lexer.end,
                        start,
                        column,
                        lexer.start > previousEnd);
                depth = Math.max(0, depth + (token.opens() ? 1 : 0) - (token.closes() ? 1 : 0));
                member.tokens().add(token);
            }
        }
        return member;
    }

    /** The file that another names, looked for in the usual places. */
    public @Nullable Member included(String name, int from) {
        Path path = locate(memberAt(from).path(), name);
        if (path == null) {
            if (!isInNeighbour(from)) {
                missing.add(name);
            }
            return null;
        }
        if (byPath.containsKey(path)) {
            return byPath.get(path);
        }
        if (byPath.size() > MAX_FILES || nextOffset - main.text().units().length > MAX_BYTES) {
            troubles.add("it includes more than " + MAX_FILES + " headers or " + (MAX_BYTES >> 20)
                    + " MB, too many to follow");
            return null;
        }
        try {
            return path.toFile().length() > LONGEST_INCLUDED
                    ? null
                    : add(new SourceText(SafeFiles.read(path)), path, List.of());
        } catch (InputException e) {
            troubles.add("the header " + path.getFileName() + " cannot be read: " + e.getMessage());
            return null;
        }
    }

    private @Nullable Path locate(@Nullable Path from, String name) {
        try {
            if (from == null
                    || !INCLUDED.matcher(name).matches()
                    || Path.of(name).isAbsolute()) {
                return null;
            }
            for (String folder : dialect.has(Trait.PREPROCESSED) ? FOLDERS : List.of("")) {
                Path path = from.resolveSibling(folder).resolve(name).normalize();
                if (path.toFile().isFile()) {
                    return path;
                }
            }
            return null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** A file's name before its extension. */
    public static String stemOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The included file with this name before its extension. */
    public Optional<SourceText> header(String stem) {
        return byPath.entrySet().stream()
                .filter(each -> each.getValue().offset() > 0
                        && String.valueOf(each.getKey().getFileName()).startsWith(stem + "."))
                .map(each -> each.getValue().text())
                .findFirst();
    }

    Member memberAt(int offset) {
        return requireNonNull(byOffset.floorEntry(Math.max(0, offset))).getValue();
    }

    public boolean isInMain(int offset) {
        return offset >= 0 && offset <= main.text().units().length;
    }

    public boolean hasNeighbours() {
        return !neighbours.isEmpty();
    }

    public boolean isInNeighbour(int offset) {
        return neighbours.containsKey(memberAt(offset).path());
    }

    /** Whether the functions that stand there are run, and not only read when others call them. */
    public boolean isFollowed(int offset) {
        return isInMain(offset) || isInNeighbour(offset);
    }

    public boolean areInOneFile(int offset, int other) {
        return memberAt(offset).offset() == memberAt(other).offset();
    }

    /** The line of an offset, in the file that it lies in. */
    public int line(int offset) {
        Member member = memberAt(offset);
        return member.text().line(Math.max(0, offset - member.offset()));
    }

    /** Such as "line 12", or "line 3 of timing.h". */
    public String place(int offset) {
        Path path = memberAt(offset).path();
        return "line " + line(offset) + (isInMain(offset) || path == null ? "" : " of " + path.getFileName());
    }

    public String slice(int start, int end) {
        Member member = memberAt(start);
        int to = Math.min(end - member.offset(), member.text().units().length);
        return start < 0 || to <= start - member.offset() ? "" : member.text().slice(start - member.offset(), to);
    }

    /** The comments before the tokens from one offset to another, in the main file. */
    public String comments(int from, int to) {
        StringBuilder found = new StringBuilder();
        for (Map.Entry<Integer, Integer> gap :
                commentStarts.subMap(from, true, Math.max(from, to), true).entrySet()) {
            found.append(slice(Math.max(gap.getValue(), gap.getKey() - LONGEST_COMMENT), gap.getKey()))
                    .append('\n');
        }
        return found.toString();
    }

    /** Has the comments before one token count for a later one, as when directives lie between. */
    void carryComments(int from, int to) {
        Integer start = commentStarts.get(from);
        if (start != null && isInMain(to) && to > from) {
            commentStarts.put(to, start);
        }
    }
}
