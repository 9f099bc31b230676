package dev.inklut.model.source.find;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.Program;
import dev.inklut.model.source.eval.Step;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Neighbour;
import dev.inklut.model.source.syntax.Preprocessor;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the tables of a file: for each build, arrays by themselves and what its commands upload; and then a chip for each. */
public final class TableFinder {
    private static final System.Logger LOG = System.getLogger(TableFinder.class.getName());

    private static final int MAX_BUILDS = 24;
    private static final int MAX_DRAFTS = 5000;

    public final SourceSet sources;
    public final List<FoundTable> tables = new ArrayList<>();
    public final List<Skipped> skipped = new ArrayList<>();

    private final Skips skips;
    private final List<Draft> drafts = new ArrayList<>();

    /** What the file defines around its tables, by which other files would use them. */
    private final Set<String> names = new HashSet<>();

    /** Reads a file by itself. If that leaves open how a table is played, reads it again with the files next door. */
    public static TableFinder find(SourceText text, Dialect dialect, Request request) {
        Set<String> wanted = new HashSet<>();
        request.wanted().forEach(name -> wanted.add(Verdicts.baseName(name)));
        SourceSurvey survey = new SourceSurvey(text, dialect, wanted);
        SourceText read = survey.isWorthReading ? text : new SourceText(new byte[0]);
        TableFinder alone = new TableFinder(
                new SourceSet(read, dialect, request.file(), survey.passedOver), survey, request, wanted);
        if (!alone.leavesOpen()) {
            return alone;
        }
        try {
            List<Neighbour> neighbours =
                    Neighbour.of(alone.sources, alone.names, code -> NextDoor.matters(code, alone.names));
            if (neighbours.isEmpty()) {
                return alone;
            }
            LOG.log(
                    System.Logger.Level.DEBUG,
                    () -> "reading " + request.file() + " with "
                            + neighbours.stream()
                                    .map(each -> each.path().getFileName())
                                    .toList());
            SourceSet together = new SourceSet(read, dialect, request.file(), survey.passedOver);
            neighbours.forEach(together::join);
            return new TableFinder(together, survey, request, wanted);
        } catch (InputException e) {
            // A fault next door is that file's to report. What it might have settled stays assumed.
            LOG.log(System.Logger.Level.DEBUG, () -> "reading " + request.file() + " alone: " + e.getMessage());
            return alone;
        }
    }

    private boolean leavesOpen() {
        return tables.stream().anyMatch(NextDoor::maySettle)
                || skipped.stream().anyMatch(each -> each.reason() != Skipped.Reason.UNLIKELY);
    }

    private TableFinder(SourceSet sources, SourceSurvey survey, Request request, Set<String> wanted) {
        this.sources = sources;
        skips = new Skips(sources, wanted);
        if (survey.isWorthReading) {
            try {
                readBuilds(survey.maySend);
            } catch (StackOverflowError e) {
                // The limits on depth suit the usual stack. A thread may have been given a smaller one.
                throw new InputException("its code nests too deep to be followed", e);
            }
            drafts.forEach(draft -> draft.doubt = survey.isCut
                    ? new Unknown("the file is too long for its code to be followed", draft.offset)
                    : draft.doubt);
            drafts.sort(Comparator.comparingInt(draft -> draft.offset));
            TableNames.settle(drafts);
            PatchedCopies.note(drafts, sources);
            tables.addAll(new Verdicts(sources, request, wanted, skips).judge(drafts));
            skipped.addAll(skips.all());
        }
    }

    /** A table in an arm that the plain build leaves out is read in a build that takes the arm. */
    private void readBuilds(boolean maySend) {
        Predicate<Tree> judge = Program.judge(sources);
        Deque<Preprocessor.Build> builds = new ArrayDeque<>(List.of(new Preprocessor.Build(Map.of(), -1)));
        Set<Integer> reached = new HashSet<>();
        Set<Integer> planned = new HashSet<>();
        for (int count = 0; !builds.isEmpty(); ) {
            Preprocessor.Build build = builds.removeFirst();
            if (!reached.contains(build.offset()) && ++count > MAX_BUILDS) {
                skips.add(
                        "#if",
                        build.offset(),
                        Skipped.Reason.UNSUPPORTED,
                        "the arrays in this arm were not read, since the file has more than " + MAX_BUILDS + " builds");
            } else if (!reached.contains(build.offset())) {
                Preprocessor preprocessor = new Preprocessor(sources, build.outcomes(), judge);
                Tree tree = preprocessor.parse();
                // Following a file's code costs far more than its arrays do, and most files of a tree are no drivers.
                boolean follows = maySend
                        || new ArrayCatalog(new Program(sources, tree, false).definitions())
                                .all()
                                .anyMatch(TableFinder::mayBeTable);
                add(read(new Program(sources, tree, follows)), preprocessor);
                reached.addAll(preprocessor.reached);
                preprocessor.otherBuilds.stream()
                        .filter(other -> planned.add(other.offset()))
                        .forEach(builds::add);
            }
        }
    }

    private static boolean mayBeTable(NamedArray array) {
        int size = array.bytes.size();
        boolean isNamed = Plausibility.isNamedAsTable(array.name)
                || Plausibility.isNamedAsTable(array.definition.owner)
                || InitLists.isNamedAsOne(array.name);
        boolean isSparse = size > 2 * Row.COUNT * 3
                && 2 * array.bytes.stream().filter(each -> each.is(0)).count() > size;
        return size > Row.COUNT
                && !Plausibility.isNamedAsOther(array.name)
                && (isNamed
                        || isSparse
                        || TableSets.mayBelong(array.name)
                        || (size < 2 * Byte.MAX_VALUE
                                && Chips.isTableLength(size)
                                && Definition.of(array.definition.holder) != null));
    }

    private List<Draft> read(Program program) {
        ArrayCatalog catalog = new ArrayCatalog(program.definitions());
        TableArrays arrays = new TableArrays(sources, catalog, skips);
        if (arrays.drafts.size() > MAX_DRAFTS) {
            throw new InputException("line " + sources.line(arrays.drafts.get(MAX_DRAFTS).offset)
                    + ": too many arrays here could be LUTs");
        }
        List<Script> scripts = new ArrayList<>(arrays.lists);
        List<Definition> own = program.definitions().stream()
                .filter(each -> sources.isInMain(each.tree.start()))
                .toList();
        program.definitions().stream()
                .filter(each -> sources.isFollowed(each.tree.start()))
                .forEach(each -> scripts.addAll(StructScripts.of(each)));
        for (Definition each : own) {
            if (each.isLasting) {
                names.add(each.owner.isEmpty() ? each.name : each.owner);
            }
            if (each.value instanceof Unknown fault) {
                skips.add(
                        each.name,
                        each.tree.start(),
                        fault,
                        !fault.reason.equals(SourceSet.TOO_LONG)
                                && Plausibility.isNamedAsTable(each.name)
                                && !fault.isOutside);
            }
        }
        program.getters()
                .forEach((owner, getters) -> own.stream()
                        .filter(each -> each.owner.equals(owner) && each.tree.has(Modifier.GETTER))
                        .findFirst()
                        .ifPresent(first -> scripts.addAll(StructScripts.ofGetters(first, getters))));
        // The macros of lists are a vocabulary of their own, apart from the functions that play the lists.
        SendFunctions macros =
                new SendFunctions(own.stream().map(each -> each.steps).toList());
        SendFunctions functions = new SendFunctions(
                program.routines().stream().map(routine -> routine.steps).toList());
        own.forEach(each -> follow(
                BusTraffic.of(macros, each.steps), family -> Script.Source.of(family, each.name, each), scripts));
        program.routines()
                .forEach(each -> follow(
                        BusTraffic.of(functions, each.steps),
                        family -> new Script.Source(family, each.name, each.owner, null, each.isEntry, each.offset()),
                        scripts));
        new Uploads(sources, program, catalog, arrays.drafts, skips).take(scripts);
        UnknownsLog.write(sources, scripts, arrays.drafts);
        Set<Long> inTables = arrays.drafts.stream()
                .flatMap(draft -> draft.bytes().stream())
                .map(each -> each.origin.place())
                .collect(Collectors.toSet());
        for (Draft draft : arrays.drafts) {
            draft.registers = RegistersInForce.of(draft, NextDoor.bearingOn(draft, scripts, sources), inTables);
            draft.arrays.stream()
                    .filter(array -> !draft.scripts.isEmpty() || draft.arrays.size() > 1)
                    .forEach(skips::withdraw);
        }
        return arrays.drafts;
    }

    private static void follow(List<Step> traffic, Function<ChipFamily, Script.Source> source, List<Script> into) {
        for (ChipFamily family : traffic.isEmpty() ? new ChipFamily[0] : ChipFamily.values()) {
            into.addAll(ChipTracker.follow(source.apply(family), traffic));
        }
    }

    /** Keeps the tables that no earlier build has given, or that only this one sends. */
    private void add(List<Draft> found, Preprocessor build) {
        List<Draft> fresh = new ArrayList<>();
        for (Draft draft : found) {
            Predicate<Draft> isSame = other -> other.offset == draft.offset
                    && other.name.equals(draft.name)
                    && offsets(other).equals(offsets(draft));
            drafts.removeIf(other -> other.scripts.isEmpty() && !draft.scripts.isEmpty() && isSame.test(other));
            fresh.addAll(drafts.stream().anyMatch(isSame) ? List.of() : List.of(draft));
            draft.condition = offsets(draft).stream()
                    .map(offset -> requireNonNull(build.arms.floorEntry(offset)).getValue())
                    .max(Comparator.comparingInt(String::length))
                    .orElse("");
            for (NamedArray array : draft.arrays) {
                build.guesses
                        .subMap(array.definition.tree.start(), array.definition.tree.end())
                        .forEach((offset, guess) -> {
                            draft.addNote("conditionals are taken as if nothing were defined outside this file");
                            draft.doubt = guess.doubtful()
                                    ? new Unknown(
                                            "it depends on " + guess.name()
                                                    + ", which the compiler or a missing header may define",
                                            offset)
                                    : draft.doubt;
                        });
            }
        }
        drafts.addAll(fresh);
    }

    private static List<Integer> offsets(Draft draft) {
        return draft.arrays.stream().map(NamedArray::offset).distinct().sorted().toList();
    }
}
