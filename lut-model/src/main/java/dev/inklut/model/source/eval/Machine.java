package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.List;

/**
 * The one evaluator. It walks a tree of any language, and never runs the user's code.
 *
 * <p>It hands each node to a part, and no part knows it. A part is given those that it needs, which all stand above it here. Code nests,
 * so the work must come round again; it does so only through {@link Evaluator}, {@link Caller} and {@link ObjectMaker}.
 */
final class Machine extends MachineState {

    private final Evaluator evaluator = this::evaluate;
    private final Caller caller = this::invoke;
    private final ObjectMaker objectMaker = this::create;

    private final CallStack callStack = new CallStack(budget, branches, top);
    private final Copies copies = new Copies(semantics, budget, branches);
    final DefinitionOrder definitionOrder = new DefinitionOrder(semantics, evaluator);
    private final Literals literals = new Literals(dialect, semantics, branches);
    private final NumberFunctions numberFunctions = new NumberFunctions(semantics);
    private final SendWrappers sendWrappers = new SendWrappers();
    private final Variables variables = new Variables(semantics, branches);
    final Definitions definitions = new Definitions(callStack);
    final Forgetting forgetting = new Forgetting(budget, branches, variables);
    final FunctionDeclarations functionDeclarations =
            new FunctionDeclarations(semantics, branches, evaluator, copies, definitionOrder, sendWrappers);
    private final Operators operators = new Operators(semantics, branches, caller, literals);
    private final Types types = new Types(semantics, budget, evaluator, variables);
    final CallArguments callArguments = new CallArguments(branches, evaluator, definitions);
    private final Elements elements = new Elements(semantics, budget, branches, literals, forgetting, operators);
    private final ListLiterals listLiterals =
            new ListLiterals(semantics, branches, evaluator, callStack, literals, variables, definitions);
    private final ListMaking listMaking = new ListMaking(branches, copies, literals, operators);
    final TypeDeclarations typeDeclarations = new TypeDeclarations(
            sources, dialect, semantics, branches, evaluator, definitionOrder, variables, operators, types);
    private final Conversions conversions =
            new Conversions(semantics, budget, branches, objectMaker, copies, literals, definitions, elements);
    private final ExternalCalls externalCalls = new ExternalCalls(branches, caller, forgetting, callArguments);
    private final ListChanging listChanging = new ListChanging(branches, elements);
    private final ListReading listReading = new ListReading(branches, caller, copies, elements);
    private final Places places = new Places(semantics, branches, top, caller, literals, variables, elements);
    private final Slices slices = new Slices(semantics, branches, evaluator, elements);
    private final Assignments assignments = new Assignments(
            semantics,
            branches,
            top,
            evaluator,
            caller,
            variables,
            definitions,
            forgetting,
            operators,
            elements,
            conversions,
            places,
            slices);
    private final Casts casts = new Casts(budget, branches, evaluator, forgetting, types, conversions);
    private final DictionaryReading dictionaryReading =
            new DictionaryReading(branches, copies, operators, elements, listReading);
    private final Library library = new Library(
            semantics,
            branches,
            top,
            caller,
            callStack,
            copies,
            numberFunctions,
            forgetting,
            elements,
            listMaking,
            listChanging,
            listReading,
            assignments,
            dictionaryReading);
    private final Loops loops =
            new Loops(semantics, budget, branches, evaluator, callStack, variables, operators, elements, assignments);
    private final OperatorExpressions operatorExpressions =
            new OperatorExpressions(semantics, branches, evaluator, operators, assignments);
    private final Parameters parameters = new Parameters(
            semantics, branches, evaluator, variables, functionDeclarations, types, conversions, assignments);
    private final VariableDeclarations variableDeclarations = new VariableDeclarations(
            semantics, branches, top, evaluator, caller, definitionOrder, definitions, types, conversions, assignments);
    private final ControlFlow controlFlow = new ControlFlow(
            semantics,
            branches,
            evaluator,
            callStack,
            definitionOrder,
            definitions,
            forgetting,
            operators,
            types,
            listLiterals,
            conversions,
            loops);
    private final Declarations declarations = new Declarations(
            evaluator, definitionOrder, variables, functionDeclarations, typeDeclarations, variableDeclarations);
    private final Templates templates = new Templates(branches, evaluator, typeDeclarations, parameters);
    final Invocations invocations = new Invocations(
            semantics,
            branches,
            sendWrappers,
            forgetting,
            callArguments,
            externalCalls,
            library,
            parameters,
            controlFlow);
    final Construction construction = new Construction(
            semantics,
            budget,
            branches,
            top,
            evaluator,
            definitions,
            types,
            callArguments,
            conversions,
            assignments,
            casts,
            variableDeclarations,
            invocations);
    private final Calls calls = new Calls(
            branches,
            evaluator,
            types,
            callArguments,
            externalCalls,
            places,
            casts,
            library,
            invocations,
            construction);

    private int armsCharged;

    Machine(SourceSet sources) {
        super(sources);
    }

    private Value invoke(Overloads functions, List<Argument> given, Tree tree) {
        return invocations.invoke(functions, given, tree);
    }

    private Value create(Scope type, List<Argument> given, boolean zeroed, Tree tree) {
        return construction.create(type, given, zeroed, tree);
    }

    Value evaluate(Tree tree, Scope scope) {
        if (tree.is(Kind.NUMBER)) {
            return literals.number(tree);
        }
        budget.spend(1 + branches.clock - armsCharged);
        armsCharged = branches.clock;
        if (budget.stepsLeft() < 0 || budget.isTooDeep()) {
            String limit = budget.stepsLeft() < 0
                    ? "following it takes too many steps"
                    : "its calls and constants nest too deep";
            return forgetting.lose(tree, scope, new Unknown(limit, tree.start), true);
        }
        budget.descend(1);
        try {
            return dispatch(tree, scope);
        } finally {
            budget.ascend(1);
        }
    }

    private Value dispatch(Tree tree, Scope scope) {
        return switch (tree.kind) {
            case NONE -> TextValue.ABSENT;
            case NUMBER, CHARACTER, STRING -> literals.string(tree);
            case NAME -> places.name(tree, scope);
            case MEMBER -> branches.split(evaluate(tree.part(0), scope), owner -> places.member(owner, tree, scope));
            case INDEX -> assignments.locate(tree, scope).get();
            case SLICE -> slices.slice(tree, scope);
            case CALL -> calls.call(tree, scope);
            case LIST -> listLiterals.list(tree, scope);
            case SPREAD -> evaluate(tree.part(0), scope);
            case KEYED -> construction.initialiser(tree, scope);
            case UNARY -> operatorExpressions.unary(tree, scope);
            case BINARY -> operatorExpressions.binary(tree, scope);
            case ASSIGN -> assignments.assign(tree, scope);
            case CAST -> casts.cast(evaluate(tree.part(1), scope), types.resolve(tree.part(0), scope), tree);
            case TYPE, ARRAY_TYPE, POINTER_TYPE -> templates.instantiate(tree, scope);
            case DECLARE, FUNCTION, CLASS, NAMESPACE, ENUM, ALIAS, USING, IMPORT, GLOBAL ->
                declarations.declare(tree, scope);
            case BLOCK, GROUP, IF, LOOP, EACH, SWITCH, LABEL, JUMP, TRY, DEFER, YIELD -> controlFlow.run(tree, scope);
            case FAULT -> tree.has("limit") ? Unknown.refusal(tree.text, tree.at) : new Unknown(tree.text, tree.at);
        };
    }
}
