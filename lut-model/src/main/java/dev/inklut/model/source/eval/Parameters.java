package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.Tree.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Matches arguments with parameters: to choose among overloads, and to give a call its variables. */
record Parameters(
        Semantics semantics,
        Branches branches,
        Evaluator evaluator,
        Variables variables,
        FunctionDeclarations functionDeclarations,
        Types types,
        Conversions conversions,
        Assignments assignments) {

    /** How well arguments suit a function: more for the very type, and far less for another sort of value. */
    int fit(Overloads.Closure function, List<Argument> arguments) {
        List<Tree> parameters = function.parameters();
        int fit = arguments.size() > parameters.size() && parameters.stream().noneMatch(each -> each.has("..."))
                ? -1000
                : 0;
        for (int index = 0; index < parameters.size(); index++) {
            DeclaredType declared = types.resolve(parameters.get(index).part(0), function.scope());
            if (index >= arguments.size()) {
                fit -= defaultOf(function, index).is(Kind.NONE)
                                && !parameters.get(index).has("...")
                        ? 1000
                        : 0;
            } else {
                fit += fit(
                        declared.form() == DeclaredType.Form.REFERENCE ? declared.inner() : declared,
                        arguments.get(index));
            }
        }
        return fit;
    }

    private int fit(DeclaredType type, Argument argument) {
        Value value = argument.value().alternatives().get(0).dereferenced();
        Slot variable = argument.scope() != null && argument.tree().is(Kind.NAME)
                ? variables.lookUp(argument.tree().text, argument.scope())
                : null;
        NumberType given = variable != null && variable.type != null ? variable.type.number() : null;
        given = value instanceof Numeral number ? number.type : given;
        NumberType wanted = type.number();
        if (type.isAny() || (given == null && value instanceof Unknown)) {
            return 0;
        }
        if (given == null || wanted == null) {
            boolean isKin = value instanceof Scope object
                    && type.target().named() != null
                    && object.lineage().contains(type.target().named());
            int distance =
                    isKin ? ((Scope) value).lineage().indexOf(type.target().named()) : 0;
            return isKin || (value instanceof ListValue && wanted == null && type.form() != DeclaredType.Form.CLASS)
                    ? 10 - distance
                    : -100;
        }
        boolean isEnum = !wanted.name().isEmpty() && !wanted.isBoolean();
        if (given.name().equals(wanted.name())
                && given.bits() == wanted.bits()
                && given.signed() == wanted.signed()
                && given.isReal() == wanted.isReal()) {
            return 10;
        }
        boolean promotes = !isEnum
                && wanted.isReal() == given.isReal()
                && wanted.signed()
                && wanted.bits() == (given.isReal() ? Double.SIZE : Integer.SIZE);
        return isEnum ? -100 : Boolean.compare(promotes, false) * 5;
    }

    private static Tree defaultOf(Overloads.Closure function, int index) {
        Tree own = function.parameters().get(index).part(1);
        return own.is(Kind.NONE) ? function.prototype().part(0).part(index).part(1) : own;
    }

    void bind(Overloads.Closure function, List<Argument> arguments, Scope scope) {
        Deque<Argument> positional = new ArrayDeque<>();
        Map<String, Argument> named = new LinkedHashMap<>();
        for (Argument each : arguments) {
            if (each.keyword().isEmpty()) {
                positional.add(each);
            } else {
                named.put(each.keyword(), each);
            }
        }
        for (int index = 0; index < function.parameters().size(); index++) {
            Tree parameter = function.parameters().get(index);
            Argument argument =
                    named.containsKey(parameter.text) ? named.remove(parameter.text) : positional.peekFirst();
            if (parameter.has("**")) {
                Scope rest = branches.scope(Scope.Role.DICTIONARY, "", null);
                named.forEach((keyword, each) -> rest.add(keyword, each.value()));
                scope.add(parameter.text, rest);
            } else if (parameter.has("...")
                    && !(positional.size() == 1
                            && !semantics.has(LanguageRule.ALWAYS_PACKS_REST)
                            && !(positional.getFirst().value() instanceof Numeral))) {
                scope.add(
                        parameter.text,
                        ListValue.of(
                                positional.stream()
                                        .map(each -> each.value().travelling())
                                        .toList(),
                                branches));
                positional.clear();
            } else {
                positional.remove(argument != null && argument.keyword().isEmpty() ? positional.peekFirst() : null);
                Value preset = functionDeclarations.defaults.get(parameter);
                bind(
                        parameter,
                        argument != null
                                ? argument
                                : Argument.of(
                                        preset != null
                                                ? preset
                                                : evaluator.evaluate(defaultOf(function, index), function.scope())),
                        function,
                        scope);
            }
        }
    }

    private void bind(Tree parameter, Argument argument, Overloads.Closure function, Scope scope) {
        Value value = argument.value() == TextValue.ABSENT
                ? new Unknown(parameter.text + " is not given", parameter.start)
                : argument.value().travelling();
        // The size of an array gives a template its parameter.
        for (Tree size : function.tree().part(4).parts) {
            if (scope.own(size.text) == null
                    && value instanceof ListValue list
                    && parameter.part(0).all().stream()
                            .anyMatch(each -> each.is(Kind.NAME) && each.text.equals(size.text))) {
                scope.add(size.text, Numeral.of(list.content().size()));
            }
        }
        DeclaredType type = types.resolve(parameter.part(0), scope);
        type = type.form() == DeclaredType.Form.ARRAY
                        && parameter.part(0).is(Kind.ARRAY_TYPE)
                        && semantics.has(LanguageRule.C_DECLARATIONS)
                        && semantics.has(LanguageRule.COPIES_STRUCTS)
                ? DeclaredType.of(DeclaredType.Form.POINTER, type.inner())
                : type;
        Slot slot = scope.add(
                parameter.text, conversions.convert(value, parameter.has("...") ? DeclaredType.ANY : type, parameter));
        slot.type = type;
        boolean isAlias =
                (type.form() == DeclaredType.Form.REFERENCE && !parameter.has("const")) || parameter.has("ref");
        if (isAlias
                && argument.scope() != null
                && !(value instanceof ListValue || value instanceof Scope)
                && !argument.tree().is(Kind.CALL)) {
            slot.alias = assignments.locate(argument.tree(), argument.scope());
        }
        if (parameter.has("this") && scope.object() instanceof Scope self) {
            self.add(parameter.text, value);
        }
    }

    void bindTemplate(Tree parameters, List<Value> arguments, Scope scope) {
        for (int index = 0; index < parameters.parts.size(); index++) {
            Value value = index < arguments.size()
                    ? arguments.get(index)
                    : evaluator.evaluate(parameters.part(index).part(1), scope);
            scope.add(parameters.part(index).text, value.travelling());
        }
    }
}
