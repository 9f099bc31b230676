package dev.inklut.model.source.eval;

import static java.util.Objects.requireNonNull;

import dev.inklut.model.source.syntax.Expression.Access;
import dev.inklut.model.source.syntax.Expression.Member;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Expression.Numeric;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.source.syntax.Tree;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what names and members stand for. */
record NameLookup(
        Semantics semantics,
        Branches branches,
        Scope top,
        Caller caller,
        Literals literals,
        Variables variables,
        Elements elements) {

    private static final List<String> STEP_FIELDS = List.of(
            "(?i)cmd|command|reg.*|addr.*", "(?i)data|params?|args|lut|buf.*", "(?i).*(len|length|size|bytes|count)");

    Value name(Tree tree, Scope scope) {
        Slot slot = variables.lookUp(tree.name(), scope);
        Value special = slot == null ? keyword(tree, scope) : null;
        if (special != null) {
            return special;
        }
        Value value = read(slot == null ? variables.variable(tree, scope) : slot, tree);
        if (value instanceof Overloads functions
                && functions.self() == TextValue.ABSENT
                && functions.all().get(0).scope().role == Scope.Role.CLASS
                && semantics.has(LanguageRule.IMPLICIT_THIS)) {
            return bound(functions, scope.object(), tree, true);
        }
        // An undeclared name is one unknown wherever it stands, but a message is about this place.
        return value instanceof Unknown unknown
                        && unknown.offset != tree.start()
                        && scope.enclosing(Scope.Role.FUNCTION) == null
                        && variables.isUndeclared(slot, tree.name())
                ? new Unknown(unknown.reason, tree.start()).named(unknown.name)
                : value;
    }

    private @Nullable Value keyword(Tree tree, Scope scope) {
        Scope type = scope.enclosing(Scope.Role.CLASS);
        Scope module = requireNonNull(scope.enclosing(Scope.Role.NAMESPACE));
        return switch (tree.name()) {
            case "true", "True", "TRUE", "HIGH" -> Numeral.TRUE;
            case "false", "False", "FALSE", "LOW" -> Numeral.FALSE;
            case "null", "NULL", "nullptr", "nil", "None", "undefined" -> TextValue.NULL;
            case "__name__" -> new TextValue("imported");
            case "this" -> scope.object() == TextValue.ABSENT ? null : scope.object();
            case "Self" ->
                scope.object() instanceof Scope self && self.role == Scope.Role.OBJECT && !self.bases.isEmpty()
                        ? self.bases.get(0)
                        : type;
            case "self" -> semantics.has(LanguageRule.MODULE_PATHS) ? module : null;
            case "crate" -> top;
            case "super", "base" ->
                semantics.has(LanguageRule.MODULE_PATHS) ? module.parent : superOf(type, scope.object());
            default ->
                tree.name().matches("B[01]{1,8}")
                        ? literals.number(new Numeric(tree.name(), tree.start(), tree.span()))
                        : null;
        };
    }

    /** An object, seen as what its class is after the one that the code stands in. */
    private @Nullable Scope superOf(@Nullable Scope type, Value self) {
        if (type == null || !(self instanceof Scope object)) {
            return null;
        }
        List<Scope> lineage = object.lineage();
        Scope view = branches.scope(Scope.Role.BLOCK, "super", null);
        view.bases.addAll(lineage.subList(lineage.indexOf(type) + 1, lineage.size()));
        view.self = object;
        return view;
    }

    private Value read(Slot slot, Tree tree) {
        Value value = slot.get();
        if (value instanceof Unknown unknown && !unknown.name.equals(tree.name())) {
            unknown.readFrom(tree.name(), tree.start());
        }
        if (!slot.isConstant || !(value instanceof Numeral || value instanceof Value.Choice)) {
            return value;
        }
        return branches.split(
                value,
                each -> each instanceof Numeral number && !number.isBoolean()
                        ? number.computedAt(tree, tree.name())
                        : each);
    }

    /** Methods with their object. A virtual one is looked up again, in the object's own class. */
    private Value bound(Overloads found, Value self, Tree tree, boolean mayOverride) {
        Overloads functions = found;
        boolean isVirtual = !semantics.has(LanguageRule.STATIC_DISPATCH) || found.has(Modifier.VIRTUAL);
        Slot overriding = mayOverride && isVirtual && self instanceof Scope object ? object.find(tree.name()) : null;
        if (overriding != null
                && overriding.get() instanceof Overloads other
                && other.all().get(0).scope().role == Scope.Role.CLASS) {
            functions = other;
        }
        functions = functions.boundTo(self);
        return functions.has(Modifier.GETTER) ? caller.invoke(functions, List.of(), tree) : functions;
    }

    Value member(Value given, Member tree, Scope scope) {
        Value owner = ownerOf(given, tree);
        if (owner instanceof Value.Choice) {
            return branches.split(owner, each -> member(each, tree, scope));
        }
        Slot slot = field(owner, tree, scope);
        if (slot == null) {
            Value property = property(owner, tree);
            return property != null
                    ? property
                    : new Unknown(tree.name() + " is not a member that can be followed", tree.start())
                            .named(tree.name());
        }
        Value value = read(slot, tree);
        if (!(value instanceof Overloads functions) || functions.self() != TextValue.ABSENT) {
            return value;
        }
        if (owner instanceof Scope holder && holder.role != Scope.Role.OBJECT) {
            Value self = holder.role == Scope.Role.CLASS && semantics.has(LanguageRule.IMPLICIT_THIS)
                    ? scope.object()
                    : holder.self;
            boolean takesHolder = functions.has(Modifier.CLASS_METHOD)
                    || (semantics.has(LanguageRule.THIS_FROM_CALL) && holder.self == TextValue.ABSENT);
            return bound(functions, takesHolder ? holder : self, tree, false);
        }
        return functions.all().get(0).scope().role == Scope.Role.CLASS || semantics.has(LanguageRule.THIS_FROM_CALL)
                ? bound(functions, owner, tree, true)
                : value;
    }

    Value ownerOf(Value given, Member member) {
        Value owner = given.dereferenced();
        return owner instanceof ListValue list && member.access() == Access.ARROW && list.isPointer
                ? elements.element(list, Numeral.of(0), member)
                : owner;
    }

    /** The slot of a member. One that an object or an unknown lacks is made, since a base that is not at hand may have it. */
    @Nullable
    Slot field(Value owner, Member tree, Scope scope) {
        if (owner instanceof Unknown unknown) {
            return unknown.members.computeIfAbsent(tree.name(), name -> {
                Unknown member = unknown.replacing(TextValue.NULL);
                member.name = name;
                return new Slot(member, unknown.varies ? branches.clock : 0, branches);
            });
        }
        if (!(owner instanceof Scope holder)) {
            Scope type = owner instanceof ListValue list ? list.memory.type : null;
            Slot named = owner instanceof Numeral number && !number.type.name().isEmpty()
                    ? variables.lookUp(number.type.name(), scope)
                    : null;
            type = named != null && named.get() instanceof Scope enumeration ? enumeration : type;
            return type == null ? null : type.find(tree.name());
        }
        Slot variable = semantics.has(LanguageRule.STATIC_DISPATCH) && tree.owner() instanceof Name
                ? variables.lookUp(tree.owner().name(), scope)
                : null;
        Scope declared = variable == null || variable.type == null
                ? null
                : variable.type.target().named();
        Slot slot = declared == null || holder.own(tree.name()) != null ? null : declared.find(tree.name());
        slot = slot == null ? holder.find(tree.name()) : slot;
        boolean isOpen = holder.role != Scope.Role.DICTIONARY || !semantics.has(LanguageRule.DICTIONARY_LITERALS);
        return slot == null && isOpen ? variables.implied(holder, tree) : slot;
    }

    /** A member that the language gives to lists and numbers. */
    private @Nullable Value property(Value owner, Tree tree) {
        if (owner instanceof ListValue list && tree.name().matches("length|Length|Count")) {
            return list.from < 0 ? null : Numeral.of(list.content().size()).computedAt(tree, "");
        }
        if (owner instanceof ListValue struct && struct.content().size() == STEP_FIELDS.size()) {
            // A struct whose type is not at hand is most often a command, its data and their length.
            return IntStream.range(0, STEP_FIELDS.size())
                    .filter(index -> tree.name().matches(STEP_FIELDS.get(index))
                            && struct.content().get(1) instanceof ListValue)
                    .mapToObj(struct.content()::get)
                    .findFirst()
                    .orElse(null);
        }
        return owner instanceof Numeral && tree.name().equals("value") ? owner : null;
    }
}
