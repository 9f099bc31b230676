package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression;
import dev.inklut.model.source.syntax.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Notes the calls of functions that the source does not have, and guesses from their names what they may change. */
final class ExternalCalls {

    private static final Pattern SENDS = Pattern.compile("(?i)send|write|cmd|command|data|transmit|transfer|tx");

    /** A function that is not at hand is taken to change a list that it is given, unless its name says that it only uses it. */
    private static final Pattern ONLY_USES = Pattern.compile(
            SENDS.pattern()
                    + "|lut|wave|load|table|spi|reg|print|log|dump|init|begin|new|display|show|draw|refresh|update|cmp|crc|sum|assert|check|isinstance|append|push|add");

    private static final Pattern FILLS = Pattern.compile("(?i)read|recv|get");
    private static final Pattern NAMED_AS_TYPE = Pattern.compile("[A-Z][a-z]");

    private final Map<String, Boolean> sends = new HashMap<>();

    private final Map<String, Boolean> onlyUses = new HashMap<>();

    private final Semantics semantics;
    private final Branches branches;
    private final Caller caller;
    private final Forgetting forgetting;
    private final CallArguments callArguments;

    ExternalCalls(
            Semantics semantics, Branches branches, Caller caller, Forgetting forgetting, CallArguments callArguments) {
        this.semantics = semantics;
        this.branches = branches;
        this.caller = caller;
        this.forgetting = forgetting;
        this.callArguments = callArguments;
    }

    Value call(String name, List<Argument> arguments, Tree tree, boolean takesConstants) {
        branches.steps.add(new Step.Call(name, callArguments.frozen(arguments), tree.start(), List.of()));
        Unknown result = new Unknown(name + "() would have to be run", tree.start());
        result.isStatus = sends(name);
        if (!result.isStatus) {
            branches.noteMayThrow();
        }
        Scope struct = null;
        for (Argument each : arguments) {
            Value value = each.value();
            if (value instanceof Overloads callback
                    && callback.all().get(0).tree().name().isEmpty()) {
                branches.branch(
                        result.replacing(TextValue.NULL),
                        () -> caller.invoke(
                                callback, callArguments.blind(callback.all().get(0), 0), tree),
                        null);
            } else if (!(value instanceof Numeral || value instanceof Scope || value instanceof Overloads)
                    && !takesConstants
                    && !onlyUses(name)
                    && !constructs(name, tree)) {
                forgetting.mayChange(
                        value instanceof Value.Reference && value.dereferenced() instanceof Scope
                                ? TextValue.NULL
                                : value,
                        name,
                        tree);
            }
            if (!each.keyword().isEmpty() && !name.isEmpty() && Character.isUpperCase(name.charAt(0))) {
                struct = struct == null ? branches.scope(Scope.Role.OBJECT, name, null) : struct;
                struct.add(each.keyword(), value);
            }
        }
        // A constructor that is not at hand is taken to keep its named arguments as fields.
        return struct == null ? result : struct;
    }

    boolean sends(String name) {
        return sends.computeIfAbsent(name, unused -> SENDS.matcher(name).find());
    }

    /** A constructor is taken to keep the lists that it is given, and not to change them. */
    private boolean constructs(String name, Tree tree) {
        return semantics.has(LanguageRule.CAPITALISED_FUNCTIONS)
                ? tree instanceof Expression.Call call && call.isNew()
                : NAMED_AS_TYPE.matcher(name).lookingAt()
                        && !FILLS.matcher(name).find();
    }

    private boolean onlyUses(String name) {
        return onlyUses.computeIfAbsent(
                name,
                unused -> ONLY_USES.matcher(name).find() && !FILLS.matcher(name).find());
    }
}
