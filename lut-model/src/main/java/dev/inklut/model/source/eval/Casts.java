package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Cast;
import dev.inklut.model.source.syntax.Expression.Name;
import dev.inklut.model.source.syntax.Tree;
import dev.inklut.model.source.syntax.TypeName.NamedType;
import dev.inklut.model.source.syntax.TypeName.PointerType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Follows explicit conversions and {@code sizeof}, which hang on how values lie in memory. */
record Casts(
        Budget budget,
        Branches branches,
        Evaluator evaluator,
        Forgetting forgetting,
        Types types,
        Conversions conversions) {

    /** An explicit conversion. A literal stays the place of its number, and a wider expression becomes it. */
    Value cast(Value value, DeclaredType type, Tree tree) {
        NumberType bytes = type.inner().number();
        if (type.form() == DeclaredType.Form.POINTER
                && value instanceof ListValue list
                && list.memory.element != null
                && !(tree instanceof Cast cast && cast.type() instanceof PointerType pointer && pointer.isConst())
                && (type.inner().named() != null || (bytes != null && bytes.bits() > list.memory.element.bits()))) {
            forgetting.mayChange(list, "a cast of its pointer", tree);
            return new Unknown("how its bytes lie in memory cannot be followed", tree.start());
        }
        if (type.form() == DeclaredType.Form.POINTER && bytes != null && bytes.bits() == Byte.SIZE) {
            Value target = value.dereferenced();
            List<Value> flat = new ArrayList<>();
            boolean isComposite = target instanceof Scope
                    || (target instanceof ListValue list
                            && !list.content().all().stream().allMatch(Casts::isByte));
            if (isComposite) {
                return flatten(target, flat)
                        ? ListValue.of(flat, branches)
                        : new Unknown("how its bytes lie in memory cannot be followed", tree.start());
            }
        }
        return branches.split(conversions.convert(value, type, tree), result -> {
            if (!(result instanceof Numeral number)
                    || !tree.span().contains(number.origin.site().span.start())) {
                return result;
            }
            Site site = number.origin.site();
            if (site.style == Site.Style.LITERAL && number.type.bits() == Byte.SIZE) {
                return number.from(Origin.at(new Site(site.span, Site.Style.CAST_LITERAL), 0, number.origin.written()));
            }
            return site.style == Site.Style.COMPUTED && number.origin.via() == null
                    ? number.computedAt(tree, number.origin.name())
                    : number;
        });
    }

    private static boolean isByte(Value value) {
        return value instanceof Numeral number
                ? number.type.bits() <= Byte.SIZE
                : !(value instanceof ListValue || value instanceof Scope);
    }

    private boolean flatten(Value value, List<Value> into) {
        List<Value> parts =
                value instanceof Scope struct ? List.copyOf(struct.values().values()) : value.iterated();
        if (parts == null) {
            return into.add(value) && isByte(value);
        }
        return budget.spend(1)
                && into.size() < ListValue.LONGEST_MADE
                && !(value instanceof ListValue list && list.isPointer && !into.isEmpty())
                && parts.stream().allMatch(part -> flatten(part, into));
    }

    /** The size of a type or a value in bytes, where that does not hang on the machine. */
    Value sizeOf(Tree operand, Scope scope, Tree tree) {
        DeclaredType type = operand instanceof NamedType || operand instanceof Name
                ? types.resolve(operand, scope)
                : DeclaredType.ANY;
        Value value = type.isAny() ? evaluator.evaluate(operand, scope) : conversions.initial(type, true, tree);
        List<Value> parts = new ArrayList<>();
        long size = 0;
        for (parts.add(value); !parts.isEmpty() && size < Integer.MAX_VALUE && budget.spend(1); ) {
            Value part = parts.remove(parts.size() - 1);
            if (part instanceof ListValue list
                    && !list.isPointer
                    && (list.memory.element != null
                            || list.content().all().stream().allMatch(Numeral.class::isInstance))) {
                size += (long) list.content().size()
                        * Math.max(
                                1,
                                Objects.requireNonNullElse(list.memory.element, NumberType.BYTE)
                                                .bits()
                                        / Byte.SIZE);
            } else if (part instanceof ListValue list && !list.isPointer) {
                parts.addAll(list.content().all());
            } else if (part instanceof Numeral number) {
                size += Math.max(1, number.type.bits() / Byte.SIZE);
            } else if (part instanceof Scope struct && struct.isData()) {
                parts.addAll(struct.values().values());
            } else if (part instanceof ListValue || (part instanceof TextValue && part != value)) {
                size += Long.BYTES;
            } else {
                return new Unknown("the size of this is not known", tree.start());
            }
        }
        return value instanceof ListValue list && list.isPointer
                ? new Unknown("the size of a pointer depends on the machine", tree.start())
                : Numeral.of(size).computedAt(tree, "");
    }
}
