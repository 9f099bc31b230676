package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Expression.Text;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Switch;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file does, as far as that can be told without running it. Its top level is evaluated first, and then each function from
 * that state, with arguments that are not known.
 */
public final class Program {
    /** What the functions that start a chip up are called. */
    public static final Pattern STARTS_UP =
            Pattern.compile("(?i)init|begin|setup|start|boot|power_?(up|on)|config|wake");

    private static final int STEPS_OF_FILE = 1_500_000;

    private static final int STEPS_OF_DEFINITION = 20_000;

    private final Machine machine;
    private final List<Routine> routines = new ArrayList<>();
    private int stepsLeft = STEPS_OF_FILE;

    /** The files next door have steps of their own, so that they cannot use up those of the file that is read. */
    private int stepsLeftNextDoor = STEPS_OF_FILE;

    /** One run of a function, or of the top level. */
    public static final class Routine {
        public final String name;

        /** The class that it is run for; empty outside all. */
        public final String owner;

        public List<Step> steps = List.of();

        /** Whether nothing in the file calls it, so that its run is one that a user of the file may start. */
        public boolean isEntry = true;

        private Value result = TextValue.NULL;
        private final Tree tree;
        private final Supplier<Value> work;
        private Map<Slot, Value> writes = Map.of();
        private Set<Slot> read = Set.of();
        private Set<Tree> entered = Tree.newSet();

        private Routine(Tree tree, String name, String owner, Supplier<Value> work) {
            this.tree = tree;
            this.name = name;
            this.owner = owner;
            this.work = work;
        }

        /** Where it is written; negative for the top level. */
        public int offset() {
            return tree.start();
        }
    }

    /** @param follows whether the functions are run too; else the lists in them are only defined */
    public Program(SourceSet sources, Tree tree, boolean follows) {
        machine = new Machine(sources);
        machine.pointerCalls.lookIn(tree);
        Routine top = new Routine(Tree.NONE, "", "", () -> TextValue.NULL);
        try {
            machine.definitionOrder.module(tree, machine.top);
        } catch (Branches.Thrown e) {
            machine.forgetting.lose(
                    tree, machine.top, new Unknown("the file throws an exception as it is loaded", 0), false);
        }
        top.steps = machine.branches.steps;
        top.entered = machine.invocations.takeEntered();
        routines.add(top);
        List<Overloads.Closure> functions = machine.functionDeclarations.functions.stream()
                .filter(each -> sources.isFollowed(each.tree().start()))
                .toList();
        List<Scope> classes = machine.typeDeclarations.classes.stream()
                .filter(type ->
                        functions.stream().anyMatch(each -> type.lineage().contains(each.scope()))
                                || (sources.isInMain(type.tree.start()) && !type.fields.isEmpty()))
                .toList();
        classes.stream().filter(type -> follows).forEach(this::construct);
        Set<String> called = new HashSet<>();
        functions.forEach(function -> function.tree().all().stream()
                .filter(Call.class::isInstance)
                .forEach(call -> called.add(((Call) call).callee().name())));
        for (Overloads.Closure function : functions.stream()
                .filter(each -> follows || each.has(Modifier.GETTER))
                .sorted(Comparator.comparing(each -> called.contains(each.tree().name())))
                .toList()) {
            if (function.scope().role != Scope.Role.CLASS) {
                start(function, TextValue.ABSENT, "");
            }
            for (Scope type : function.scope().role == Scope.Role.CLASS ? classes : List.<Scope>of()) {
                Slot method = type.find(function.tree().name());
                if (method != null
                        && method != Construction.constructorOf(function.scope())
                        && method.value instanceof Overloads visible
                        && visible.all().stream().anyMatch(each -> each.tree().is(function.tree()))) {
                    start(function, type.specimen, type.name);
                }
            }
        }
        settleSharedState();
        functions.forEach(function -> defineUnreached(function.tree(), function.scope()));
        defineUnreached(tree, machine.top);
    }

    /** Evaluates the conditions of a file's preprocessor, which have nothing but numbers in them. */
    public static Predicate<Tree> judge(SourceSet sources) {
        Machine machine = new Machine(sources);
        return condition -> machine.branches.truth(machine.evaluate(condition, machine.top)) == Numeral.TRUE;
    }

    public List<Routine> routines() {
        return routines;
    }

    /** The lists and structs that have names, in the order that they were met. */
    public Collection<Definition> definitions() {
        return machine.definitions.all();
    }

    /** For each class, what its getters give. */
    public Map<String, Map<String, Value>> getters() {
        Map<String, Map<String, Value>> getters = new LinkedHashMap<>();
        routines.stream()
                .filter(each -> each.tree.has(Modifier.GETTER))
                .forEach(each -> getters.computeIfAbsent(each.owner, unused -> new LinkedHashMap<>())
                        .put(each.name, each.result));
        return getters;
    }

    /** The name of the function that an offset lies in; empty outside all. */
    public String functionAt(int offset) {
        return machine.functionDeclarations.functions.stream()
                .map(Overloads.Closure::tree)
                .filter(tree -> tree.span().contains(offset))
                .map(tree -> tree.name())
                .findFirst()
                .orElse("");
    }

    private void construct(Scope type) {
        Overloads.Closure constructor = type.lineage().stream()
                .map(Construction::constructorOf)
                .filter(Objects::nonNull)
                .map(slot -> slot.value)
                .filter(Overloads.class::isInstance)
                .map(functions -> ((Overloads) functions).all().get(0))
                .findFirst()
                .orElse(null);
        List<Argument> arguments = constructor == null
                ? List.of()
                : machine.callArguments.blind(constructor, machine.semantics.has(LanguageRule.EXPLICIT_SELF) ? 1 : 0);
        Routine routine = new Routine(constructor == null ? Tree.NONE : constructor.tree(), "init", type.name, () -> {
            Value made = machine.construction.create(type, arguments, false, Tree.NONE);
            type.specimen = type.specimen == TextValue.ABSENT ? made : type.specimen;
            return TextValue.NULL;
        });
        routines.add(routine);
        run(routine, Map.of());
    }

    private void start(Overloads.Closure function, Value self, String owner) {
        boolean isCovered =
                routines.stream().anyMatch(each -> each.owner.equals(owner) && each.entered.contains(function.tree()));
        if (isCovered && !isOfUseAlone(function.tree())) {
            return;
        }
        boolean takesSelf = self != TextValue.ABSENT
                && machine.semantics.has(LanguageRule.EXPLICIT_SELF)
                && !function.has(Modifier.STATIC);
        Routine routine = new Routine(
                function.tree(),
                function.tree().name(),
                owner,
                () -> machine.invocations.enter(
                        function,
                        new Overloads(List.of(function), self, List.of()),
                        machine.callArguments.blind(function, takesSelf ? 1 : 0)));
        routines.add(routine);
        run(routine, Map.of());
    }

    /** A function that has been followed from its callers is run alone if it starts the chip up, or if other arguments may pick other tables. */
    private static boolean isOfUseAlone(Function function) {
        List<Tree> nodes = function.all();
        boolean chooses = !function.parameters().isEmpty()
                && nodes.stream().anyMatch(each -> each instanceof If || each instanceof Switch);
        return STARTS_UP.matcher(function.name()).find()
                || function.has(Modifier.GETTER)
                || (chooses
                        && nodes.stream()
                                .anyMatch(each ->
                                        each.name().toLowerCase(Locale.ROOT).contains("lut")));
    }

    private void run(Routine routine, Map<Slot, Value> shared) {
        boolean isNextDoor = machine.sources.isInNeighbour(routine.offset());
        int granted = Math.max(0, Math.min(isNextDoor ? stepsLeftNextDoor : stepsLeft, Budget.STEPS_OF_ROUTINE));
        machine.budget.grant(granted);

        Map<Slot, Value> before = new HashMap<>();
        shared.forEach((slot, value) -> {
            before.put(slot, slot.value);
            slot.value = value;
        });
        Branches.Arm arm = machine.branches.routine(routine.work);
        before.forEach((slot, value) -> slot.value = value);
        int spent = granted - Math.max(0, machine.budget.stepsLeft());
        if (isNextDoor) {
            stepsLeftNextDoor -= spent;
        } else {
            stepsLeft -= spent;
        }

        routine.result = arm.value();
        routine.steps = arm.steps();
        routine.writes = arm.writes();
        routine.read = machine.branches.read;
        routine.entered = machine.invocations.takeEntered();
    }

    /** Entries may be called in any order, so what one of them changes is not known to another. Those that read it are run again. */
    private void settleSharedState() {
        Set<Tree> called = Tree.newSet();
        routines.forEach(routine ->
                routine.entered.stream().filter(tree -> tree != routine.tree).forEach(called::add));
        Map<Slot, Map<Routine, Value>> writers = new LinkedHashMap<>();
        for (Routine routine : routines) {
            routine.isEntry = !called.contains(routine.tree);
            boolean isDead = routine.owner.isEmpty()
                    && routine.tree.has(Modifier.STATIC)
                    && machine.semantics.has(LanguageRule.STATIC_IS_PRIVATE);
            if (routine.isEntry && !isDead) {
                routine.writes.forEach((slot, value) -> writers.computeIfAbsent(slot, unused -> new LinkedHashMap<>())
                        .put(routine, value));
            }
        }
        for (Routine routine : routines) {
            Map<Slot, Value> shared = widened(writers, routine);
            if (!shared.isEmpty() && !routine.steps.isEmpty()) {
                run(routine, shared);
            }
        }
        widened(writers, null).forEach((slot, value) -> slot.value = value);
    }

    private Map<Slot, Value> widened(Map<Slot, Map<Routine, Value>> writers, @Nullable Routine reader) {
        Map<Slot, Value> shared = new HashMap<>();
        for (Slot slot : reader == null ? writers.keySet() : reader.read) {
            Value value = slot.value;
            for (Map.Entry<Routine, Value> write :
                    writers.getOrDefault(slot, Map.of()).entrySet()) {
                Routine writer = write.getKey();
                // A member that only one function gives the object has that value wherever it is used.
                boolean isNew = value == TextValue.ABSENT
                        || (value instanceof Unknown unset
                                && !unset.name.isEmpty()
                                && slot.type == null
                                && machine.semantics.has(LanguageRule.OPEN_OBJECTS));
                Unknown why =
                        new Unknown(writer.name + "() changes it, and may or may not have run", writer.tree.nameAt());
                if (reader == null || (writer.tree != reader.tree && !writer.entered.contains(reader.tree))) {
                    value = isNew ? write.getValue() : Branches.widen(value, write.getValue(), why);
                }
            }
            if (value != slot.value && !(value instanceof Unknown && slot.value instanceof Unknown)) {
                shared.put(slot, value);
            }
        }
        return shared;
    }

    private static boolean spellsBytes(Tree tree) {
        return (tree instanceof Items list && list.items().stream().anyMatch(Numeric.class::isInstance))
                || (tree instanceof Text text
                        && text.pieces().stream().anyMatch(piece -> piece.text().contains("\\x")));
    }

    /** Defines the lists that no run reached, as under a false condition or in code that could not be parsed. */
    private void defineUnreached(Tree code, Scope around) {
        Scope scope = machine.branches.scope(Scope.Role.FUNCTION, "unreached", around);
        for (Tree each : code.all()) {
            Tree value = each instanceof Variable variable ? variable.value() : Tree.NONE;
            value = each instanceof Assign assignment ? assignment.value() : value;
            if (!value.isNone()
                    && machine.sources.isInMain(each.start())
                    && !machine.definitions.isReached(each)
                    && stepsLeft > -Budget.STEPS_OF_ROUTINE
                    && value.all().stream().anyMatch(Program::spellsBytes)) {
                machine.budget.grant(STEPS_OF_DEFINITION);
                machine.branches.attempt(() -> machine.evaluate(each, scope));
                stepsLeft -= STEPS_OF_DEFINITION - machine.budget.stepsLeft();
            }
        }
    }
}
