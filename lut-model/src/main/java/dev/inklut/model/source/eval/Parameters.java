package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Declaration.Parameter;
import dev.inklut.model.source.syntax.Declaration.Takes;
import dev.inklut.model.source.syntax.Expression.Call;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName.ArrayType;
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

        Types types,
        Conversions conversions,
        Assignments assignments) {

    /** How well arguments suit a function: more for the very type, and far less for another sort of value. */
    int fit(Overloads.Closure function, List<Argument> arguments) {
        List<Parameter> parameters = function.parameters();
        int fit = arguments.size() > parameters.size()
                        && parameters.stream().noneMatch(each -> each.takes() == Takes.THE_REST)
                ? -1000
                : 0;
        for (int index = 0; index < parameters.size(); index++) {
            DeclaredType declared = types.resolve(parameters.get(index).type(), function.scope());
            if (index >= arguments.size()) {
                fit -= defaultOf(function, index).isNone()
                                && parameters.get(index).takes() != Takes.THE_REST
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
        Slot variable = argument.scope() != null && argument.tree() instanceof Name
                ? variables.lookUp(argument.tree().name(), argument.scope())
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
        Tree own = function.parameters().get(index).fallback();
        return own.isNone() ? function.prototype().parameters().get(index).fallback() : own;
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
            Parameter parameter = function.parameters().get(index);
            Argument argument =
                    named.containsKey(parameter.name()) ? named.remove(parameter.name()) : positional.peekFirst();
            if (parameter.takes() == Takes.THE_NAMED_REST) {
                Scope rest = branches.scope(Scope.Role.DICTIONARY, "", null);
                named.forEach((keyword, each) -> rest.add(keyword, each.value()));
                scope.add(parameter.name(), rest);
            } else if (parameter.takes() == Takes.THE_REST
                    && !(positional.size() == 1
                            && !semantics.has(LanguageRule.ALWAYS_PACKS_REST)
                            && !(positional.getFirst().value() instanceof Numeral))) {
                scope.add(
                        parameter.name(),
                        ListValue.of(
                                positional.stream()
                                        .map(each -> each.value().travelling())
                                        .toList(),
                                branches));
                positional.clear();
            } else {
                positional.remove(argument != null && argument.keyword().isEmpty() ? positional.peekFirst() : null);
                Value preset = function.defaults().isEmpty()
                        ? null
                        : function.defaults().get(index);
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

    private void bind(Parameter parameter, Argument argument, Overloads.Closure function, Scope scope) {
        Value value = argument.value() == TextValue.ABSENT
                ? new Unknown(parameter.name() + " is not given", parameter.start())
                : argument.value().travelling();
        // The size of an array gives a template its parameter.
        for (Tree size : function.tree().templateParameters()) {
            if (scope.own(size.name()) == null
                    && value instanceof ListValue list
                    && parameter.type().all().stream()
                            .anyMatch(
                                    each -> each instanceof Name && each.name().equals(size.name()))) {
                scope.add(size.name(), Numeral.of(list.content().size()));
            }
        }
        DeclaredType type = types.resolve(parameter.type(), scope);
        type = type.form() == DeclaredType.Form.ARRAY
                        && parameter.type() instanceof ArrayType
                        && semantics.has(LanguageRule.ARRAYS_DECAY)
                ? DeclaredType.of(DeclaredType.Form.POINTER, type.inner())
                : type;
        Slot slot = scope.add(
                parameter.name(),
                conversions.convert(value, parameter.takes() == Takes.THE_REST ? DeclaredType.ANY : type, parameter));
        slot.type = type;
        boolean isAlias = (type.form() == DeclaredType.Form.REFERENCE && !parameter.has(Modifier.CONST))
                || parameter.has(Modifier.BY_REFERENCE);
        if (isAlias
                && argument.scope() != null
                && !(value instanceof ListValue || value instanceof Scope)
                && !(argument.tree() instanceof Call)) {
            slot.alias = assignments.locate(argument.tree(), argument.scope());
        }
        if (parameter.has(Modifier.FILLS_FIELD) && scope.object() instanceof Scope self) {
            self.add(parameter.name(), value);
        }
    }

    void bindTemplate(List<Parameter> parameters, List<Value> arguments, Scope scope) {
        for (int index = 0; index < parameters.size(); index++) {
            Value value = index < arguments.size()
                    ? arguments.get(index)
                    : evaluator.evaluate(parameters.get(index).fallback(), scope);
            scope.add(parameters.get(index).name(), value.travelling());
        }
    }
}
