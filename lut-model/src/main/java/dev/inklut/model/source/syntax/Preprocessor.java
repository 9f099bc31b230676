package dev.inklut.model.source.syntax;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.source.syntax.Dialect.Trait;
import dev.inklut.model.source.syntax.Statement.Group;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the C preprocessor over a file for one build. A condition goes the way that it would with nothing defined outside the
 * source, unless the build settles it.
 */
public final class Preprocessor {
    private static final int LONGEST_CONDITION = 200;

    /** So many tokens after a bracket show whether it opens a list of numbers. */
    private static final int SIGN_OF_LIST = 12;

    private static final Pattern CONSTANT = Pattern.compile("\\(?(0|false)\\)?(&&[^|?]*)?|\\(?(1|true)\\)?");
    private static final Pattern SIMPLE = Pattern.compile("\\(?(!?)\\(?(?:defined\\(?(\\w+)|(\\w+))\\)*");

    /** The builds that would take an arm which this one leaves out, and which may hold a table. */
    public final List<Build> otherBuilds = new ArrayList<>();

    /** The offsets of the stretches of the main file that this build takes. */
    public final Set<Integer> reached = new HashSet<>();

    /** By offset, the guesses that had a say in the text there. */
    public final NavigableMap<Integer, Guess> guesses = new TreeMap<>();

    /** The arm that starts at each offset of the main file, such as "#else of #ifdef FAST"; empty outside conditionals. */
    public final NavigableMap<Integer, String> arms = new TreeMap<>(Map.of(-1, ""));

    private final SourceSet sources;
    private final Map<String, Boolean> build;
    private final Predicate<Tree> judge;
    private final MacroExpander macros = new MacroExpander(this::noteUse);
    private final List<Token> out = new ArrayList<>();

    /** For the macros that are lists, definitions of arrays, by the macros' names. */
    private final Map<String, List<Token>> arrayMacros = new LinkedHashMap<>();

    private final List<Conditional> open = new ArrayList<>();
    private final List<SourceSet.Member> chain = new ArrayList<>();
    private final Set<Integer> once = new HashSet<>();
    private final Set<Integer> seen = new HashSet<>();
    private int includes;

    /**
     * A condition that asks for a name which the source does not define.
     *
     * @param doubtful whether the compiler, or a header that is not at hand, may well define it
     */
    public record Guess(String condition, String name, boolean doubtful) {}

    /** The outcomes of some conditions, which make a build take the text at an offset. */
    public record Build(Map<String, Boolean> outcomes, int offset) {}

    private static final class Conditional {
        final String opening;
        final List<Guess> guesses = new ArrayList<>();

        /** What the conditions so far must be for the next arm to be reached. */
        final Map<String, Boolean> passed = new HashMap<>();

        /** What they must be for the present arm to be taken. */
        Map<String, Boolean> needs = Map.of();

        String arm = "";
        boolean active;
        boolean taken;
        boolean dead;
        boolean settled;

        Conditional(String opening) {
            this.opening = opening;
        }
    }

    /**
     * @param build the outcome of some conditions, as a {@link Build} has them
     * @param judge evaluates a condition that has nothing but numbers left in it
     */
    public Preprocessor(SourceSet sources, Map<String, Boolean> build, Predicate<Tree> judge) {
        this.sources = sources;
        this.build = build;
        this.judge = judge;
    }

    /** The tree of the main file, with those of its neighbours. */
    public Tree parse() {
        String name = String.valueOf(sources.main.path());
        if (!name.endsWith(".c") && !name.endsWith(".h")) {
            Token version = new Token(Token.Type.NUMBER, "201703", 0, 0, -1, -1, true);
            macros.define(List.of(version.as(Token.Type.NAME, "__cplusplus"), version), List.of());
        }
        Tree main = parse(sources.main);
        if (!sources.hasNeighbours()) {
            return main;
        }
        Linking linking = sources.dialect.linking();
        List<Tree> units = new ArrayList<>(List.of(linking.unit(requireNonNull(sources.main.path()), true, main)));
        for (Neighbour neighbour : sources.neighbours.values()) {
            // What a file builds on is defined before it. Where a preprocessor includes headers, they have seen to
            // that.
            boolean goesFirst = neighbour.isBuiltOn() && !sources.dialect.has(Trait.PREPROCESSED);
            units.add(
                    goesFirst ? 0 : units.size(),
                    linking.unit(neighbour.path(), false, parse(sources.memberOf(neighbour))));
        }
        return new Group(units, main.span());
    }

    /** A file that another has included is in that one's tree, and has none of its own. */
    private Tree parse(SourceSet.Member file) {
        if (!sources.dialect.has(Trait.PREPROCESSED)) {
            return TreeParser.parse(file.tokens(), sources.dialect);
        }
        out.clear();
        arrayMacros.clear();
        if (!seen.contains(file.offset())) {
            read(file);
        }
        once.add(file.offset());
        arrayMacros.values().forEach(out::addAll);
        return TreeParser.parse(List.copyOf(out), sources.dialect);
    }

    private void read(SourceSet.Member file) {
        chain.add(file);
        seen.add(file.offset());
        int outside = open.size();
        List<Token> tokens = file.tokens();
        for (int from = 0, to = 1; from < tokens.size(); from = to++) {
            boolean isDirective = startsDirective(tokens.get(from));
            while (to < tokens.size()
                    && !(isDirective ? tokens.get(to).startsLine() : startsDirective(tokens.get(to)))) {
                to++;
            }
            List<Token> run = tokens.subList(from, to);
            if (isDirective && run.size() > 1) {
                directive(run.get(1), run.subList(2, run.size()), outside);
                if (to < tokens.size() && !run.get(1).is("include")) {
                    sources.carryComments(run.get(0).start(), tokens.get(to).start());
                }
            } else if (isActive()) {
                reached.add(run.get(0).start());
                out.addAll(macros.expand(run));
            } else {
                noteLeftOut(run);
            }
        }
        open.subList(outside, open.size()).clear();
        chain.remove(chain.size() - 1);
    }

    private static boolean startsDirective(Token token) {
        return token.startsLine() && token.is("#");
    }

    private boolean isInMain() {
        return chain.size() == 1 && chain.get(0).offset() == 0;
    }

    private boolean isActive() {
        return open.isEmpty() || open.get(open.size() - 1).active;
    }

    private void directive(Token keyword, List<Token> rest, int outside) {
        String word = keyword.text();
        if (word.startsWith("if")) {
            if (open.size() >= TreeParser.MAX_DEPTH) {
                throw new InputException(sources.place(keyword.start()) + ": preprocessor conditionals nest more than "
                        + TreeParser.MAX_DEPTH + " deep");
            }
            Conditional conditional = new Conditional(describe(keyword, rest));
            conditional.taken = !isActive();
            open.add(conditional);
            enter(conditional, keyword, rest);
        } else if (word.startsWith("el") && open.size() > outside) {
            enter(open.get(open.size() - 1), keyword, rest);
        } else if (word.equals("endif") && open.size() > outside) {
            open.remove(open.size() - 1);
        } else if (!isActive()) {
            noteLeftOut(rest);
        } else if (!rest.isEmpty()) {
            reached.add(rest.get(0).start());
            obey(word, rest);
        }
        if (isInMain()) {
            arms.put(keyword.start(), open.isEmpty() ? "" : open.get(open.size() - 1).arm);
        }
    }

    private void obey(String word, List<Token> rest) {
        Token first = rest.get(0);
        switch (word) {
            case "define" -> {
                macros.define(rest, openGuesses());
                if (isInMain()) {
                    arrayMacros.merge(
                            first.text(),
                            macros.asArray(first),
                            (earlier, later) -> Stream.concat(earlier.stream(), later.stream())
                                    .toList());
                }
            }
            case "undef" -> macros.undefine(first.text());
            case "include" -> macros.expand(List.of(first)).forEach(this::include);
            case "pragma" ->
                once.add(first.is("once") ? chain.get(chain.size() - 1).offset() : -1);
            default -> {}
        }
    }

    private void include(Token name) {
        SourceSet.Member header =
                name.type() == Token.Type.STRING ? sources.included(name.text().replace("\"", ""), name.start()) : null;
        if (header == null || once.contains(header.offset()) || ++includes > 10 * TreeParser.MAX_DEPTH) {
            return;
        }
        // A guarded header may be met again within itself, and is then empty.
        List<Integer> offsets = chain.stream().map(SourceSet.Member::offset).toList();
        int first = offsets.indexOf(header.offset());
        int last = offsets.lastIndexOf(header.offset());
        if (first == last) {
            read(header);
        } else if (sources.troubles.isEmpty()) {
            sources.troubles.add("the includes form a cycle: "
                    + chain.subList(first, last + 1).stream()
                            .map(each ->
                                    String.valueOf(requireNonNull(each.path()).getFileName()))
                            .collect(Collectors.joining(" includes ")));
        }
    }

    private String describe(Token keyword, List<Token> rest) {
        int from = rest.isEmpty() ? -1 : rest.get(0).start();
        int to = rest.isEmpty() ? -1 : Math.min(rest.get(rest.size() - 1).end(), from + LONGEST_CONDITION);
        return ("#" + keyword.text() + " " + sources.slice(from, to).replaceAll("[\\s\\\\]+", " ")).strip();
    }

    private void enter(Conditional conditional, Token keyword, List<Token> rest) {
        boolean isElse = keyword.is("else");
        conditional.arm = keyword.text().startsWith("if")
                ? conditional.opening
                : describe(keyword, rest) + " of " + conditional.opening;
        // Conditions that ask the same in other words have one key, so that a build settles them alike.
        String key = isElse ? "1" : rest.stream().map(Token::text).collect(Collectors.joining());
        boolean negated = keyword.text().endsWith("ndef");
        boolean constant = CONSTANT.matcher(key).matches();
        Matcher simple = SIMPLE.matcher(key);
        if (!constant && simple.matches()) {
            negated ^= !simple.group(1).isEmpty();
            key = simple.group(simple.group(2) == null ? 3 : 2);
        }
        Boolean settled = constant ? Boolean.valueOf(key.matches("\\(?[1t].*")) : settled(key);
        boolean holds = settled != null && settled != negated;
        if (settled == null && !conditional.taken) {
            holds = test(conditional, key, keyword, rest);
        }
        conditional.needs = new HashMap<>(conditional.passed);
        if (!constant) {
            conditional.needs.put(key, !negated);
            conditional.passed.put(key, negated);
        }
        conditional.dead = conditional.settled || (constant && !holds);
        conditional.settled |= constant && holds;
        conditional.active = holds && !conditional.taken;
        conditional.taken |= holds;
    }

    /** A build that has a name equal to one thing does not have it equal to another. */
    private @Nullable Boolean settled(String key) {
        String asked = key.substring(0, key.indexOf("==") + 1);
        for (Map.Entry<String, Boolean> each : build.entrySet()) {
            if (!build.containsKey(key)
                    && each.getValue()
                    && !asked.isEmpty()
                    && each.getKey().startsWith(asked)) {
                return false;
            }
        }
        return build.get(key);
    }

    private boolean test(Conditional conditional, String key, Token keyword, List<Token> rest) {
        List<Token> tokens = new ArrayList<>();
        List<String> undefined = new ArrayList<>();
        boolean asked = keyword.text().endsWith("def");
        for (Token token : rest) {
            boolean answered = asked && token.isName();
            if (answered && !macros.isDefined(token.text())) {
                undefined.add(token.text());
            }
            asked = token.is("defined") || (asked && !answered);
            if (!token.is("defined")) {
                tokens.add(answered ? token.as(Token.Type.NUMBER, macros.isDefined(token.text()) ? "1" : "0") : token);
            }
        }
        List<Token> numbers = new ArrayList<>();
        for (Token token : macros.expand(tokens)) {
            if (token.isName() && !token.is("true") && !token.is("false")) {
                undefined.add(token.text());
            }
            numbers.add(token.isName() ? token.as(Token.Type.NUMBER, token.is("true") ? "1" : "0") : token);
        }
        boolean guardsFile = keyword.is("ifndef")
                && chain.get(chain.size() - 1).tokens().get(1).start() == keyword.start()
                && key.matches("(?i).*(_|h|hpp|included)");
        if (!undefined.isEmpty() && !guardsFile) {
            String name = undefined.get(0);
            conditional.guesses.add(
                    new Guess(key, name, name.matches("_.*|\\w+_(MAX|MIN|BIT)") || !sources.missing.isEmpty()));
            guesses.put(keyword.start(), conditional.guesses.get(0));
        }
        return judge.test(new TreeParser(numbers, sources.dialect).item())
                != keyword.text().endsWith("ndef");
    }

    private List<Guess> openGuesses() {
        List<Guess> all = new ArrayList<>();
        for (Conditional conditional : open) {
            all.addAll(conditional.guesses);
        }
        return all;
    }

    /** A macro that was defined under a guess is no guess within an arm of the same condition. */
    private void noteUse(MacroExpander.Use use) {
        // A bare list or a literal that this file uses is listed there.
        if (isInMain() && !use.macro().isInitializer()) {
            arrayMacros.remove(use.name());
        }
        for (Guess guess : use.macro().guesses()) {
            if (open.stream().noneMatch(each -> each.needs.containsKey(guess.condition()))) {
                guesses.put(use.offset(), guess);
            }
        }
    }

    private void noteLeftOut(List<Token> tokens) {
        if (!isInMain() || open.stream().anyMatch(each -> each.dead)) {
            return;
        }
        for (int index = 1; index + 2 < tokens.size(); index++) {
            boolean opens = tokens.get(index).is("{")
                    || (tokens.get(index).is("[") && tokens.get(index - 1).is("="));
            boolean lists = opens
                    && tokens.subList(index, Math.min(tokens.size(), index + SIGN_OF_LIST)).stream()
                                    .takeWhile(each -> !each.is(";") && !each.is("}"))
                                    .filter(each -> each.type() == Token.Type.NUMBER)
                                    .count()
                            >= 2
                    && !tokens.get(index - 1).is(")")
                    && !tokens.get(index - 1).is("else");
            if (lists || tokens.get(index).text().startsWith("\"\\x")) {
                Map<String, Boolean> outcomes = new HashMap<>(build);
                open.forEach(each -> outcomes.putAll(each.needs));
                otherBuilds.add(new Build(outcomes, tokens.get(0).start()));
                return;
            }
        }
    }
}
