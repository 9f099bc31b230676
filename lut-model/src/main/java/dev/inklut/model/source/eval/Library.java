package dev.inklut.model.source.eval;

import dev.inklut.model.source.eval.BuiltIn.Change;
import dev.inklut.model.source.eval.BuiltIn.Compute;
import dev.inklut.model.source.eval.BuiltIn.Make;
import dev.inklut.model.source.eval.BuiltIn.Other;
import dev.inklut.model.source.eval.BuiltIn.Read;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls the functions of a language's own library. What its {@link Semantics} does not list is unknown. */
record Library(
        Semantics semantics,
        Branches branches,
        Scope top,
        Caller caller,
        CallStack callStack,
        Copies copies,
        NumberFunctions numberFunctions,
        Forgetting forgetting,
        Elements elements,
        ListMaking listMaking,
        ListChanging listChanging,
        ListReading listReading,
        Assignments assignments,
        DictionaryReading dictionaryReading) {

    /** These are followed on each way where an argument is a choice. For the others that is not worth the time. */
    private static final Set<BuiltIn> TAKE_CHOICES = Set.of(
            Read.LENGTH,
            Read.START,
            Read.ENUMERATED,
            Change.MEMCPY,
            Change.APPEND_TO_COPY,
            Other.READ_POINTER,
            Make.BYTES,
            Make.BYTE_ARRAY,
            Make.LIST,
            Compute.MIN,
            Compute.MAX);

    /**
     * Null if a function is not the library's, or cannot be followed. A method of a list, a dictionary or a number is the library's in any case.
     *
     * @param receiver what stands before the dot: an object, or a namespace such as {@code Math}
     */
    @Nullable
    Value call(String name, Value receiver, List<Argument> arguments, Tree tree) {
        boolean isBare = receiver == TextValue.ABSENT;
        List<BuiltIn> meanings = semantics.meaningsOf(name, isBare);
        if (receiver instanceof Scope object && object.role != Scope.Role.DICTIONARY) {
            if (meanings.contains(Read.DEEP_COPY)) {
                return copies.copy(object, true);
            }
            return meanings.contains(Other.IDENTITY) && arguments.isEmpty() ? object : null;
        }
        if (isBare || receiver instanceof Unknown || receiver instanceof Overloads) {
            boolean isLibrarys = isBare || (receiver instanceof Unknown unknown && semantics.isNamespace(unknown.name));
            return isLibrarys ? firstOf(meanings, name, arguments, tree) : null;
        }
        Value result = firstOf(
                meanings,
                name,
                Stream.concat(Stream.of(Argument.of(receiver)), arguments.stream())
                        .toList(),
                tree);
        if (result == null && !meanings.contains(Other.ONLY_READS)) {
            forgetting.mayChange(receiver, name, tree);
        }
        return result == null ? notFollowed(name, tree) : result;
    }

    /** The result of the first meaning that fits the arguments; null if none does. */
    @Nullable
    Value firstOf(List<BuiltIn> meanings, String name, List<Argument> arguments, Tree tree) {
        boolean takesChoices = meanings.stream().anyMatch(TAKE_CHOICES::contains);
        for (int index = 0; takesChoices && index < arguments.size(); index++) {
            int position = index;
            if (arguments.get(index).value() instanceof Value.Choice choice
                    && (index == 0 || choice.yes() instanceof ListValue)) {
                return branches.split(choice, each -> {
                    List<Argument> settled = new ArrayList<>(arguments);
                    settled.replaceAll(argument -> Argument.of(branches.resolve(argument.value())));
                    settled.set(position, Argument.of(each));
                    return Objects.requireNonNullElse(firstOf(meanings, name, settled, tree), notFollowed(name, tree));
                });
            }
        }
        BuiltInCall call =
                BuiltInCall.of(name, arguments.stream().map(Argument::value).toList(), tree);
        for (BuiltIn meaning : meanings) {
            Value result = meaning instanceof Other other ? other(other, arguments, call) : apply(meaning, call);
            if (result != null) {
                return result;
            }
        }
        return null;
    }

    private static Unknown notFollowed(String name, Tree tree) {
        return new Unknown(name + "() cannot be followed", tree.start());
    }

    private @Nullable Value apply(BuiltIn meaning, BuiltInCall call) {
        if (meaning instanceof BuiltIn.OfNumbers function) {
            return numberFunctions.call(function, call);
        }
        if (meaning instanceof Make function) {
            return listMaking.call(function, call);
        }
        Value first = call.first().dereferenced();
        if (first instanceof ListValue list && list.from >= 0) {
            if (meaning instanceof Read function) {
                return listReading.call(function, list, call);
            }
            return meaning instanceof Change function ? listChanging.call(function, list, call) : null;
        }
        return meaning instanceof BuiltIn.LookUp function
                        && first instanceof Scope entries
                        && entries.role == Scope.Role.DICTIONARY
                ? dictionaryReading.call(function, entries, call)
                : null;
    }

    private @Nullable Value other(Other function, List<Argument> arguments, BuiltInCall call) {
        Value first = call.first();
        Tree tree = call.tree();
        return switch (function) {
            case IDENTITY -> first;
            case ONLY_READS -> null;
            case DECORATE ->
                first instanceof Overloads decorator
                        ? caller.invoke(decorator, List.of(Argument.of(call.at(0))), tree)
                        : call.at(0);
            case READ_POINTER -> elements.element(first, Numeral.of(0), tree);
            case TEXT_LENGTH ->
                first instanceof TextValue text && first != TextValue.ABSENT
                        ? Numeral.of(text.text().length())
                        : null;
            case IS_INSTANCE -> isInstance(first, call.at(0));
            case GET_ATTRIBUTE ->
                first instanceof Scope object && call.at(0) instanceof TextValue key ? attribute(object, key) : null;
            case SET_ATTRIBUTE -> setAttribute(call);
            case SWAP -> swap(arguments, call);
            case DICTIONARY -> update(branches.scope(Scope.Role.DICTIONARY, "", null), arguments);
            case UPDATE ->
                first instanceof Scope entries ? update(entries, arguments.subList(1, arguments.size())) : null;
            case REFLECT -> {
                List.copyOf(top.slots.values())
                        .forEach(slot -> forgetting.mayChange(new Value.Reference(slot), call.name(), tree));
                yield null;
            }
        };
    }

    /** Null where it hangs on which sort of list a list is. */
    private static @Nullable Value isInstance(Value value, Value type) {
        if (value instanceof Scope object && type instanceof Scope named) {
            return Numeral.of(object.lineage().contains(named));
        }
        boolean asksForWhole = type instanceof Unknown builtIn && builtIn.name.equals("int");
        if (value instanceof Numeral number
                && type instanceof Unknown builtIn
                && builtIn.name.matches("int|list|tuple|bytes|bytearray|str")) {
            return Numeral.of(asksForWhole && !number.type.isReal());
        }
        return value instanceof ListValue && asksForWhole ? Numeral.FALSE : null;
    }

    private static @Nullable Value attribute(Scope object, TextValue key) {
        Slot slot = object.find(key.text());
        Value value = slot == null ? null : slot.get();
        return value instanceof Overloads method && object.role == Scope.Role.OBJECT ? method.boundTo(object) : value;
    }

    private @Nullable Value setAttribute(BuiltInCall call) {
        if (call.first() instanceof Scope object && call.at(0) instanceof TextValue key) {
            object.entry(key).set(call.at(1));
            return TextValue.NULL;
        }
        return giveUp(call);
    }

    private @Nullable Value swap(List<Argument> arguments, BuiltInCall call) {
        Scope scope = arguments.size() == 2 ? arguments.get(0).scope() : null;
        if (scope == null || call.first() instanceof Value.Reference) {
            return giveUp(call);
        }
        for (int side = 0; side < 2; side++) {
            assignments
                    .locate(arguments.get(side).tree(), scope)
                    .set(arguments.get(1 - side).value());
        }
        return TextValue.NULL;
    }

    /** For a function that assigns to what it is given. */
    private Value giveUp(BuiltInCall call) {
        call.all().forEach(each -> forgetting.mayChange(each, call.name(), call.tree()));
        return forgetting.lose(call.tree(), callStack.frame().scope, notFollowed(call.name(), call.tree()), false);
    }

    private static @Nullable Value update(Scope entries, List<Argument> arguments) {
        if (!arguments.stream().allMatch(each -> !each.keyword().isEmpty() || each.value() instanceof Scope)) {
            return null;
        }
        for (Argument each : arguments) {
            if (each.keyword().isEmpty() && each.value() instanceof Scope other) {
                other.values()
                        .forEach((name, value) -> entries.entry(other.keys.getOrDefault(name, new TextValue(name)))
                                .set(value));
            } else {
                entries.entry(new TextValue(each.keyword())).set(each.value());
            }
        }
        return entries;
    }
}
