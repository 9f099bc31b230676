package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Expression.Slice;
import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads, assigns and deletes the parts of lists that slices name. */
record Slices(Semantics semantics, Branches branches, Evaluator evaluator, Elements elements) {

    /** The bounds of a slice of a list; null if they are not known. */
    private int @Nullable [] bounds(Slice slice, int size, Scope scope) {
        List<Tree> written = List.of(slice.from(), slice.to(), slice.step());
        int[] bounds = {0, size, 1};
        for (int part = 0; part < bounds.length; part++) {
            Value bound = evaluator.evaluate(written.get(part), scope);
            if (bound instanceof Numeral number) {
                bounds[part] =
                        (int) (part == 2 ? number.whole : Math.max(0, Math.min(size, elements.position(number, size))));
            } else if (bound != TextValue.ABSENT && bound != TextValue.NULL) {
                return null;
            }
        }
        return bounds;
    }

    Value slice(Slice tree, Scope scope) {
        return branches.split(evaluator.evaluate(tree.list(), scope), given -> {
            if (!(given.dereferenced() instanceof ListValue list)) {
                return given.dereferenced().alternatives().get(0) instanceof Unknown unknown
                        ? unknown.replacing(TextValue.NULL)
                        : new Unknown("this slice cannot be followed", tree.start());
            }
            int[] bounds = bounds(tree, list.content().size(), scope);
            boolean reverses = bounds != null
                    && bounds[2] == -1
                    && tree.from().isNone()
                    && tree.to().isNone();
            if (bounds == null || (bounds[2] < 1 && !reverses)) {
                return list.moved(TextValue.NULL);
            }
            if (semantics.has(LanguageRule.COPIES_ARRAYS) || (list.isPointer && bounds[2] == 1)) {
                return list.view(bounds[0], Math.max(bounds[0], bounds[1]));
            }
            List<Value> taken = new ArrayList<>();
            for (int index = bounds[0]; index < bounds[1]; index += Math.abs(bounds[2])) {
                taken.add(reverses ? 0 : taken.size(), list.content().get(index));
            }
            return list.like(taken, branches);
        });
    }

    void assignSlice(Slice target, Value value, Scope scope) {
        Value owner = evaluator.evaluate(target.list(), scope);
        int[] bounds = owner instanceof ListValue list && list.from >= 0
                ? bounds(target, list.content().size(), scope)
                : null;
        List<Value> taken = value.iterated();
        if (bounds != null && bounds[2] == 1 && taken != null) {
            ((ListValue) owner).splice(bounds[0], bounds[1], taken);
        } else {
            elements.setElement(owner, new Unknown("", -1), value, target);
        }
    }
}
