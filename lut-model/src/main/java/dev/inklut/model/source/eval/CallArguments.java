package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Expression.Keyed;
import dev.inklut.model.source.syntax.Expression.Spread;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;

/** Evaluates the arguments of calls, and notes them as they are at that moment. */
record CallArguments(Branches branches, Evaluator evaluator, Definitions definitions) {

    List<Argument> of(List<Tree> trees, Scope scope) {
        List<Argument> arguments = new ArrayList<>();
        for (Tree each : trees) {
            Value value = evaluator.evaluate(each instanceof Keyed keyed ? keyed.value() : each, scope);
            List<Value> spread = each instanceof Spread && value instanceof ListValue ? value.iterated() : null;
            if (each instanceof Spread && value instanceof Scope entries) {
                entries.values()
                        .forEach((keyword, entry) -> arguments.add(new Argument(entry, keyword, Tree.NONE, null)));
            } else if (spread != null) {
                spread.forEach(element -> arguments.add(Argument.of(element)));
            } else {
                arguments.add(new Argument(value, each instanceof Keyed ? each.name() : "", each, scope));
                if (each instanceof Keyed && value instanceof ListValue) {
                    definitions.name(value, each.name(), each, scope, TextValue.NULL);
                }
            }
        }
        return arguments;
    }

    /** An argument as it is at this moment. */
    Value frozen(Value argument) {
        Value target = argument.dereferenced();
        if (argument instanceof Value.Reference && target.alternatives().get(0) instanceof Numeral) {
            return ListValue.of(List.of(target), branches).content();
        }
        return branches.split(target, value -> {
            if (!(value instanceof ListValue list)) {
                return value;
            }
            Unknown somewhere = new Unknown("it is sent from a place in its array that cannot be followed", -1);
            somewhere.elementOf = list.content();
            return list.from < 0 ? somewhere : list.content();
        });
    }

    List<Value> frozen(List<Argument> arguments) {
        List<Value> values = new ArrayList<>(arguments.size());
        for (Argument each : arguments) {
            values.add(each.value() instanceof Numeral ? each.value() : frozen(each.value()));
        }
        return values;
    }

    /** Arguments of which nothing is known, for the parameters from an index on. */
    List<Argument> blind(Overloads.Closure function, int from) {
        return function.parameters().stream()
                .skip(from)
                .filter(each -> each.takes() != Takes.THE_NAMED_REST)
                .map(each -> Argument.of(
                        new Unknown(each.name() + " is an argument, and no call here gives it", each.start())
                                .named(each.name())))
                .toList();
    }
}
