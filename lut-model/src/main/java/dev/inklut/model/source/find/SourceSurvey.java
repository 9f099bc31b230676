package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.command.Datum;
import dev.inklut.model.command.Sequence;
import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Lexer;
import dev.inklut.model.source.syntax.Span;
import dev.inklut.model.source.syntax.Token;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The cheap pass over a whole file. It tells whether the file could hold or send a table, and which of its arrays are pictures
 * and fonts that need not be parsed.
 */
final class SourceSurvey {
    /** More numbers than any table has, and than any init list has. */
    private static final int LONGEST_TABLE = 300;

    private static final int LONGEST_LIST = 5000;

    /** So many arrays are the glyphs of a font. */
    private static final int CROWD = 300;

    /** Code beyond this is not followed. A long driver has a twentieth of it. */
    private static final int MAX_TOKENS = 400_000;

    private static final int SHORTEST = 6;
    private static final int NO_BYTE = 0x100;

    /** Even the shortest table has this many zeros, and so has an init list that holds one. */
    private static final int FEWEST_ZEROS = 4;

    /** How much of the text before a bracket is taken for the name of what is called. */
    private static final int CALLEE = 16;

    private static final int ONE_TABLE = ChipFamily.ONE_TABLE.telling();
    private static final int FIVE_TABLES = ChipFamily.FIVE_TABLES.telling();

    /** Each character's value as a hex digit, or -1. */
    private static final int[] DIGITS =
            IntStream.range(0, 0x80).map(unit -> Character.digit(unit, 16)).toArray();

    boolean isWorthReading;

    /** Whether a call in it may send a table. */
    boolean maySend;

    /** Whether the file is too long to follow, so that only its tables are read. */
    boolean isCut;

    List<Span> passedOver = new ArrayList<>();

    private final List<Span> kept = new ArrayList<>();
    private final SourceText text;
    private final Lexer lexer;
    private final Set<String> wanted;
    private final Bracket[] brackets = new Bracket[2 * SHORTEST];
    private final byte[] numbers = new byte[LONGEST_TABLE];
    private final BitSet arguments = new BitSet();
    private int depth;
    private int arrays;
    private int zeros;
    private int tokens;

    /** How much text is kept that names a table, and how much other text, so that neither crowds out the other. */
    private final int[] keptLengths = new int[2];

    private int statementStart;
    private int nameStart;
    private int nameEnd;
    private boolean namesTable;
    private boolean isOfUse;
    private boolean isBulk;

    /** A tally of what stands directly within a pair of brackets. */
    private static final class Bracket {
        int opener;
        int start;
        int numbers;
        int zeros;
        int wide;
        int others;
        int tokensBefore;
        int previous;
        int beforePrevious;
        boolean mayLoad;

        /** Whether it is what follows an equals sign. */
        boolean isValue;

        void start(int symbol, int offset) {
            opener = symbol;
            start = offset;
            numbers = 0;
            zeros = 0;
            wide = 0;
            others = 0;
            previous = 0;
            beforePrevious = 0;
            mayLoad = false;
        }
    }

    SourceSurvey(SourceText text, Dialect dialect, Set<String> wanted) {
        this.text = text;
        this.lexer = new Lexer(text, dialect);
        this.wanted = wanted;
        Arrays.setAll(brackets, unused -> new Bracket());
        boolean inDirective = false;
        for (int previousEnd = lexer.end; lexer.next(); previousEnd = lexer.end) {
            if (lexer.lineStart >= 0
                    && (inDirective || lexer.symbol == '#' || (depth == 0 && dialect.has(Trait.ENDS_AT_LINE_END)))) {
                boolean withinTable = namesTable && depth > 0 && brackets[Math.min(depth, brackets.length - 1)].isValue;
                isOfUse |= inDirective;
                endStatement(withinTable ? -1 : previousEnd);
                inDirective = lexer.symbol == '#';
            } else if (lexer.lineStart >= 0 && depth == 0 && lexer.previousSymbol == '}' && lexer.symbol == 0) {
                // No semicolon follows a function.
                endStatement(previousEnd);
            }
            take();
        }
        endStatement(text.units().length);
        maySend |= (arguments.get(ONE_TABLE) || (arguments.get(FIVE_TABLES) && arguments.get(FIVE_TABLES + 1)))
                && (zeros > 4 * SHORTEST || tokens < LONGEST_LIST || Skips.isAboutDisplays(text));
        isWorthReading |= maySend || !wanted.isEmpty();
        isCut = tokens > MAX_TOKENS;
        if (isCut) {
            keepOnlyTables();
        }
    }

    private void take() {
        Bracket open = brackets[Math.min(depth, brackets.length - 1)];
        tokens++;
        if (lexer.type == Token.Type.NUMBER) {
            number(open);
        } else if (lexer.symbol != ',') {
            open.others++;
            switch (lexer.symbol) {
                case '(', '[', '{' -> open();
                case ')', ']', '}' -> close(open);
                case ';' -> endStatement(open.opener == '[' && depth > 0 ? -1 : lexer.end);
                case 0 -> word(open);
                default -> {}
            }
        }
        isWorthReading |= lexer.afterComment && lexer.isMarked;
        isOfUse |= lexer.afterComment && lexer.isMarked;
    }

    private void number(Bracket open) {
        byte[] units = text.units();
        boolean isHex = lexer.end - lexer.start > 2 && (units[lexer.start + 1] | 0x20) == 'x';
        boolean isBinary = lexer.end - lexer.start > 2 && (units[lexer.start + 1] | 0x20) == 'b';
        int radix = isBinary ? 2 : 10;
        radix = isHex ? 16 : radix;
        int value = 0;
        for (int at = lexer.start + (radix == 10 ? 0 : 2);
                at < lexer.end && value < NO_BYTE && DIGITS[units[at] & 0x7F] >= 0;
                at++) {
            value = value * radix + DIGITS[units[at] & 0x7F];
        }
        // A fraction, like any number that is no byte, counts as neither a zero nor a command.
        value = isHex || lexer.end - lexer.start < 3 || units[lexer.start + 1] != '.' ? value : NO_BYTE;
        open.wide += value >= NO_BYTE ? 1 : 0;
        if (open.numbers < LONGEST_LIST) {
            numbers[open.numbers % LONGEST_TABLE] = (byte) value;
            open.mayLoad = open.mayLoad
                    || ((isTelling(value) || isTelling(open.previous) || isTelling(open.beforePrevious))
                            && InitLists.mayLoad(open.beforePrevious, open.previous, value));
        }
        boolean mayBeCommand = isHex && open.numbers < SHORTEST && (isTelling(value) || value == FIVE_TABLES + 1);
        if (mayBeCommand
                && (namesTable || (depth > 0 && open.opener == '(' && !SendFunctions.isNamedAsData(calleeOf(open))))) {
            arguments.set(value);
        }
        zeros += isHex && value == 0 && lexer.end - lexer.start < SHORTEST ? 1 : 0;
        open.zeros += value == 0 ? 1 : 0;
        open.numbers++;
        open.beforePrevious = open.previous;
        open.previous = value;
    }

    private String calleeOf(Bracket call) {
        return text.slice(Math.max(0, call.start - CALLEE), call.start);
    }

    private static boolean isTelling(int code) {
        return code == ONE_TABLE || code == FIVE_TABLES;
    }

    private void word(Bracket open) {
        int length = lexer.end - lexer.start;
        if (lexer.type == Token.Type.STRING) {
            boolean spellsBytes = length > 4 * SHORTEST
                    && length < LONGEST_LIST
                    && ((text.units()[lexer.end - 5] == '\\' && DIGITS[text.units()[lexer.end - 2] & 0x7F] >= 0)
                            || (namesTable && length > LONGEST_TABLE / 5));
            use(spellsBytes);
        } else if (lexer.type == Token.Type.NAME) {
            boolean isTable = mayNameTable() && Plausibility.isNamedAsTable(lexer.word());
            maySend |= isTable && depth > 0 && open.opener == '(' && SendFunctions.isNamedAsCommand(calleeOf(open));
            namesTable |= isTable || (!wanted.isEmpty() && wanted.contains(lexer.word()));
            nameStart = open.opener == '[' && depth > 0 ? nameStart : lexer.start;
            nameEnd = nameStart == lexer.start ? lexer.end : nameEnd;
        }
    }

    /** Nearly all names are ruled out by their letters alone. */
    private boolean mayNameTable() {
        byte[] units = text.units();
        for (int at = lexer.start; at + 1 < lexer.end; at++) {
            int pair = ((units[at] | 0x20) << 8) | units[at + 1] | 0x20;
            if (pair == ('l' << 8 | 'u')
                    || pair == ('w' << 8 | 'f')
                    || pair == ('w' << 8 | 's')
                    || pair == ('a' << 8 | 'v')) {
                return true;
            }
        }
        return false;
    }

    private void open() {
        // A list may follow its command, as in {0x32, {...}}.
        Bracket outer = brackets[Math.min(depth, brackets.length - 1)];
        if (depth > 0 && outer.numbers == 1 && outer.others == 1) {
            arguments.set(outer.previous);
        }
        isWorthReading |= depth > LONGEST_TABLE;
        Bracket open = brackets[Math.min(++depth, brackets.length - 1)];
        open.isValue = lexer.previousSymbol == '=';
        open.tokensBefore = tokens;
        open.start(lexer.symbol, lexer.end);
    }

    private void close(Bracket list) {
        depth = Math.max(0, depth - 1);
        int count = list.numbers;
        boolean isList = count > (list.opener == '{' ? 0 : 1) && (list.opener != '(' || count >= SHORTEST);
        boolean isNamed = isList && namesTable;
        boolean isOfTable = count >= SHORTEST
                && count <= LONGEST_LIST
                && (list.wide * Byte.SIZE <= count || (isNamed && count <= LONGEST_TABLE))
                && (isNamed || mayHoldTable(list) || mayBeTable(list));
        use(isOfTable || (isNamed && count < SHORTEST) || (namesTable && list.isValue && count <= LONGEST_TABLE));
        boolean isData = list.others == 1 || (list.isValue && !isOfUse && count > LONGEST_TABLE);
        if (!isOfTable && isData && count >= SHORTEST && (count > LONGEST_TABLE || ++arrays > CROWD)) {
            while (!passedOver.isEmpty()
                    && passedOver.get(passedOver.size() - 1).start() > list.start) {
                passedOver.remove(passedOver.size() - 1);
            }
            passedOver.add(new Span(list.start, lexer.start));
            tokens = list.tokensBefore;
            isBulk = depth == 0 && !isOfUse;
        }
    }

    private static boolean mayHoldTable(Bracket list) {
        return list.mayLoad && list.others < list.numbers && (list.zeros >= FEWEST_ZEROS || list.others > 1);
    }

    private void use(boolean useful) {
        isOfUse |= useful;
        isWorthReading |= useful;
    }

    /** Whether a list that is not named as a table may be one, or one of a set. Tables are full of zeros. */
    private boolean mayBeTable(Bracket list) {
        int count = list.numbers;
        if (list.zeros * Byte.SIZE < count || count > LONGEST_TABLE) {
            return false;
        }
        String name = text.slice(nameStart, nameEnd);
        if ((list.others > 1 && list.opener != 0) || count <= NamedArray.LONGEST_OF_SET) {
            boolean isRow = depth > 0 && count >= 7 * SHORTEST && 2 * list.zeros > count;
            if (list.others > 1 ? 2 * list.zeros > count && count > 4 * SHORTEST : isRow || TableSets.mayBelong(name)) {
                return !Plausibility.isNamedAsOther(name);
            }
        }
        int from = numbers[0] == ChipFamily.ONE_TABLE.telling() && Chips.isOneTableLength(count - 1) ? 1 : 0;
        Sequence upload = Chips.isTableLength(count - from)
                ? Chips.uploadOf(Datum.of(Arrays.copyOfRange(numbers, from, count)))
                : Sequence.EMPTY;
        return !upload.commands().isEmpty()
                && !Plausibility.isNamedAsOther(name)
                && Chips.ALL.stream()
                        .filter(chip -> chip.lengths().contains(count - from))
                        .flatMap(chip -> chip.read(upload).stream())
                        .anyMatch(decoded -> Plausibility.isTable(name, decoded.waveform(), false));
    }

    /** A statement that is nothing but a picture is passed over whole, together with any such before it. */
    private void endStatement(int end) {
        if (end < 0) {
            return;
        }
        // Python's tuples and devicetree's cells have none of the brackets that are counted.
        Bracket open = brackets[Math.min(depth, brackets.length - 1)];
        use(open.numbers >= SHORTEST && (namesTable || (depth == 0 && mayBeTable(open))));
        if (!open.isValue) {
            open.start(open.opener, end);
        }
        if (isBulk && !isOfUse && end > 0 && text.units()[end - 1] == ';') {
            while (!passedOver.isEmpty()
                    && passedOver.get(passedOver.size() - 1).end() >= statementStart) {
                statementStart = Math.min(
                        statementStart, passedOver.remove(passedOver.size() - 1).start());
            }
            passedOver.add(new Span(statementStart, end));
            tokens -= Byte.SIZE;
        } else if (isOfUse && keptLengths[namesTable ? 0 : 1] < MAX_TOKENS) {
            keptLengths[namesTable ? 0 : 1] += end - statementStart;
            kept.add(new Span(statementStart, end));
        }
        statementStart = end;
        namesTable = false;
        isOfUse = false;
        isBulk = false;
    }

    private void keepOnlyTables() {
        List<Span> gaps = new ArrayList<>(passedOver.stream()
                .filter(gap -> kept.stream()
                        .anyMatch(statement -> statement.contains(gap.start()) && gap.end() < statement.end()))
                .toList());
        int from = 0;
        for (Span statement : kept) {
            gaps.addAll(statement.start() > from ? List.of(new Span(from, statement.start())) : List.of());
            from = statement.end();
        }
        gaps.add(new Span(from, text.units().length));
        passedOver = gaps.stream().sorted(Comparator.comparingInt(Span::start)).toList();
    }
}
