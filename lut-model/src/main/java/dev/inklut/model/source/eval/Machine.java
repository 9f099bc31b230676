package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration;
import dev.inklut.model.source.syntax.Declaration.Function;
import dev.inklut.model.source.syntax.Declaration.Global;
import dev.inklut.model.source.syntax.Declaration.Import;
import dev.inklut.model.source.syntax.Declaration.Variable;
import dev.inklut.model.source.syntax.Expression;
import dev.inklut.model.source.syntax.Expression.Assign;
import dev.inklut.model.source.syntax.Expression.Binary;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Expression.HexWords;
import dev.inklut.model.source.syntax.Expression.Increment;
import dev.inklut.model.source.syntax.Expression.Index;
import dev.inklut.model.source.syntax.Expression.Intrinsic;
import dev.inklut.model.source.syntax.Expression.Items;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Expression.Slice;
import dev.inklut.model.source.syntax.Expression.Text;
import dev.inklut.model.source.syntax.Expression.Unary;
import dev.inklut.model.source.syntax.Expression.Yield;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Statement;
import dev.inklut.model.source.syntax.Statement.Block;
import dev.inklut.model.source.syntax.Statement.Defer;
import dev.inklut.model.source.syntax.Statement.Delete;
import dev.inklut.model.source.syntax.Statement.Each;
import dev.inklut.model.source.syntax.Statement.Group;
import dev.inklut.model.source.syntax.Statement.If;
import dev.inklut.model.source.syntax.Statement.Initialiser;
import dev.inklut.model.source.syntax.Statement.Jump;
import dev.inklut.model.source.syntax.Statement.Loop;
import dev.inklut.model.source.syntax.Statement.Switch;
import dev.inklut.model.source.syntax.Statement.Try;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName;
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
            sources, dialect, semantics, branches, top, evaluator, definitionOrder, variables, operators, types);
    private final Conversions conversions =
            new Conversions(semantics, budget, branches, objectMaker, copies, literals, definitions, elements);
    private final ExternalCalls externalCalls =
            new ExternalCalls(semantics, branches, caller, forgetting, callArguments);
    private final ListChanging listChanging = new ListChanging(branches, elements);
    private final ListReading listReading = new ListReading(branches, caller, copies, elements);
    private final NameLookup nameLookup =
            new NameLookup(semantics, branches, top, caller, literals, variables, elements);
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
            nameLookup,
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
    private final Parameters parameters =
            new Parameters(semantics, branches, evaluator, variables, types, conversions, assignments);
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
            conversions);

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
    final PointerCalls pointerCalls =
            new PointerCalls(branches, variables, functionDeclarations, typeDeclarations, externalCalls, invocations);
    private final Calls calls = new Calls(
            branches,
            evaluator,
            types,
            callArguments,
            pointerCalls,
            nameLookup,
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
        if (tree instanceof Numeric number) {
            return literals.number(number);
        }
        budget.spend(1 + branches.clock - armsCharged);
        armsCharged = branches.clock;
        if (budget.stepsLeft() < 0 || budget.isTooDeep()) {
            String limit = budget.stepsLeft() < 0
                    ? "following it takes too many steps"
                    : "its calls and constants nest too deep";
            return forgetting.lose(tree, scope, new Unknown(limit, tree.start()), true);
        }
        budget.descend(1);
        try {
            return dispatch(tree, scope);
        } finally {
            budget.ascend(1);
        }
    }

    private Value dispatch(Tree tree, Scope scope) {
        if (tree instanceof Expression expression) {
            return expression(expression, scope);
        }
        if (tree instanceof Statement statement) {
            return statement(statement, scope);
        }
        if (tree instanceof Declaration declaration) {
            return declaration(declaration, scope);
        }
        if (tree instanceof TypeName type) {
            return templates.instantiate(type, scope);
        }
        if (tree instanceof Tree.Unparsed fault) {
            return fault.isLimit()
                    ? Unknown.refusal(fault.reason(), fault.offset())
                    : new Unknown(fault.reason(), fault.offset());
        }
        return TextValue.ABSENT;
    }

    private Value expression(Expression tree, Scope scope) {
        if (tree instanceof Name name) {
            return nameLookup.name(name, scope);
        }
        if (tree instanceof Member member) {
            return branches.split(evaluate(member.owner(), scope), owner -> nameLookup.member(owner, member, scope));
        }
        if (tree instanceof Call call) {
            return calls.call(call, scope);
        }
        if (tree instanceof Binary binary) {
            return operatorExpressions.binary(binary, scope);
        }
        if (tree instanceof Unary unary) {
            return operatorExpressions.unary(unary, scope);
        }
        if (tree instanceof Increment increment) {
            return operatorExpressions.increment(increment, scope);
        }
        if (tree instanceof Assign assignment) {
            return assignments.assign(assignment, scope);
        }
        if (tree instanceof Index index) {
            return assignments.locate(index, scope).get();
        }
        if (tree instanceof Slice slice) {
            return slices.slice(slice, scope);
        }
        if (tree instanceof Cast cast) {
            return casts.cast(evaluate(cast.value(), scope), types.resolve(cast.type(), scope), cast);
        }
        if (tree instanceof Intrinsic intrinsic) {
            return calls.intrinsic(intrinsic, scope);
        }
        if (tree instanceof Items items) {
            return listLiterals.list(items, scope);
        }
        if (tree instanceof Text text) {
            return literals.string(text);
        }
        if (tree instanceof HexWords words) {
            return literals.hexWords(words);
        }
        if (tree instanceof Yield yielded) {
            return listLiterals.collect(yielded, scope);
        }
        // Outside the list that gives it a meaning, an item with a key or a spread is just its value.
        return evaluate(tree.children().get(tree.children().size() - 1), scope);
    }

    private Value statement(Statement tree, Scope scope) {
        if (tree instanceof Group group) {
            return controlFlow.statements(group.statements(), scope);
        }
        if (tree instanceof Block block) {
            return controlFlow.block(block, scope);
        }
        if (tree instanceof If conditional) {
            return controlFlow.conditional(conditional, scope);
        }
        if (tree instanceof Jump jump) {
            controlFlow.jump(jump, scope);
        } else if (tree instanceof Loop loop) {
            loops.run(loop, scope);
        } else if (tree instanceof Each loop) {
            loops.each(loop, scope);
        } else if (tree instanceof Switch selection) {
            controlFlow.select(selection, scope);
        } else if (tree instanceof Try attempt) {
            controlFlow.attempt(attempt, scope);
        } else if (tree instanceof Defer deferred) {
            callStack.frame().scope.deferred.add(() -> evaluate(deferred.call(), scope));
        } else if (tree instanceof Delete deletion) {
            assignments.delete(deletion.target(), scope);
        } else if (tree instanceof Initialiser initialiser) {
            construction.initialiser(initialiser, scope);
        }
        return TextValue.NULL;
    }

    private Value declaration(Declaration tree, Scope scope) {
        if (tree instanceof Variable variable) {
            return variableDeclarations.variable(variable, typeDeclarations.ownerOf(variable.owner(), scope));
        }
        if (tree instanceof Function function) {
            return functionDeclarations.function(function, typeDeclarations.ownerOf(function.owner(), scope));
        }
        if (tree instanceof Import module) {
            return typeDeclarations.imported(module);
        }
        if (tree instanceof Global) {
            variables.shareOuter(tree.name(), scope);
        } else {
            typeDeclarations.declare(tree, scope);
        }
        return TextValue.NULL;
    }
}
