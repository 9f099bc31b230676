package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Dialect;
import dev.inklut.model.source.syntax.SourceSet;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;

/** The one evaluator. It walks a tree of any language, and never runs the user's code. Reaching a limit makes a value unknown. */
final class Machine {

    final SourceSet sources;
    final Dialect dialect;
    final Semantics semantics;
    final Budget budget = new Budget();
    final Branches branches = new Branches();
    final Scope top = branches.scope(Scope.Role.NAMESPACE, "", null);
    final Operators operators = new Operators(this);
    final Places places = new Places(this);
    final Elements elements = new Elements(this);
    final Assignments assignments = new Assignments(this);
    final Definitions definitions = new Definitions(this);
    final Templates templates = new Templates(this);
    final Loops loops = new Loops(this);
    final Parameters parameters = new Parameters(this);
    final Literals literals = new Literals(this);
    final Conversions conversions = new Conversions(this);
    final Declarations declarations = new Declarations(this);
    final ControlFlow control = new ControlFlow(this);
    final Invocations invocations = new Invocations(this);
    final Construction construction = new Construction(this);
    final Variables variables = new Variables(this);
    final Forgetting forgetting = new Forgetting(this);
    final CallStack callStack = new CallStack(this);
    final Types types = new Types(this);
    final Copies copies = new Copies(this);
    final Casts casts = new Casts(this);
    final ListLiterals listLiterals = new ListLiterals(this);
    final Slices slices = new Slices(this);
    final OperatorExpressions operatorExpressions = new OperatorExpressions(this);
    final DefinitionOrder definitionOrder = new DefinitionOrder(this);
    final TypeDeclarations typeDeclarations = new TypeDeclarations(this);
    final FunctionDeclarations functionDeclarations = new FunctionDeclarations(this);
    final VariableDeclarations variableDeclarations = new VariableDeclarations(this);
    final SendWrappers sendWrappers = new SendWrappers();
    final Arguments arguments = new Arguments(this);
    final ExternalCalls externalCalls = new ExternalCalls(this);
    final Calls calls = new Calls(this);
    final ListMaking listMaking = new ListMaking(this);
    final ListReading listReading = new ListReading(this);
    final ListChanging listChanging = new ListChanging(this);
    final DictionaryReading dictionaryReading = new DictionaryReading(this);
    final NumberFunctions numberFunctions;
    final Library library = new Library(this);

    private int armsCharged;

    Machine(SourceSet sources) {
        this.sources = sources;
        this.dialect = sources.dialect;
        this.semantics = Languages.semanticsOf(dialect);
        this.numberFunctions = new NumberFunctions(semantics);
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
            case BLOCK, GROUP, IF, LOOP, EACH, SWITCH, LABEL, JUMP, TRY, DEFER, YIELD -> control.run(tree, scope);
            case FAULT -> tree.has("limit") ? Unknown.refusal(tree.text, tree.at) : new Unknown(tree.text, tree.at);
        };
    }
}
