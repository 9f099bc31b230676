package dev.inklut.model.source.outline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declaration worked out to its bytes, each tied to the place that spells it. */
public final class ByteArray {
    public final Declaration declaration;
    public final List<Site.Cell> cells = new ArrayList<>();
    /** The length of each inner array, when it is an array of arrays; else 0. */
    public int innerLength;
    /** Whether a conditional that the array does not lie in had a say in its bytes. */
    public boolean guessed;

    /** Whether it has lists among numbers, or lists of different lengths, as a struct or a tuple has. */
    public boolean ragged;

    private final Scope scope;
    private final List<Integer> sizes;
    private final Value.Sequence outer;
    private @Nullable Site growth;

    /** Evaluates a declaration; throws {@link Unreadable} if it is no array. */
    ByteArray(Declaration declaration, Scope scope) {
        this.declaration = declaration;
        this.scope = scope;
        if (!(scope.evaluate(declaration.body()) instanceof Value.Sequence sequence)) {
            throw new Unreadable("it is not an array");
        }
        this.sizes = declaration.dimensions.stream().map(this::size).toList();
        this.outer = unwrap(sequence);
        flatten(outer, 0, null);
        guessed = scope.guessed();
        if (declaration.signedBytes) {
            cells.forEach(cell -> cell.site.signedBytes = true);
        }
        if (sizes.size() == 2 && sizes.get(1) > 0) {
            innerLength = sizes.get(1);
        } else if (!outer.computed()
                && outer.tail() >= 0
                && !outer.items().isEmpty()
                && outer.items().stream().allMatch(Value.Sequence.class::isInstance)) {
            innerLength = cells.size() % outer.items().size() == 0
                    ? cells.size() / outer.items().size()
                    : 0;
        }
        boolean listed = !outer.computed() && outer.tail() >= 0 && sizes.size() < 2;
        ragged = listed
                && outer.items().stream().anyMatch(Value.Sequence.class::isInstance)
                && outer.items().stream()
                        .anyMatch(item -> !(item instanceof Value.Sequence row)
                                || unwrap(row).items().size() != innerLength);
    }

    /** Whether most of its elements are no bytes. */
    public boolean isMostlyFaulty() {
        return 2 * cells.stream().filter(cell -> cell.fault != null).count() > cells.size();
    }

    /** The bytes, and then room up to a length. A driver pads a short table with zeros, so to change those the array must grow. */
    public List<Site.Cell> withRoom(int length) {
        List<Site.Cell> roomy = new ArrayList<>(cells);
        if (growth == null) {
            Site last = cells.isEmpty() ? null : cells.get(cells.size() - 1).site;
            growth = last != null && last.padding && !last.open.contains("[") ? last : Site.after(outer);
            growth.signedBytes = declaration.signedBytes;
            growth.after = cells.size() - growth.cells.size();
            growth.declared = cells.size();
            Span size = declaration.dimensions.isEmpty() ? Site.NOWHERE : declaration.dimensions.get(0);
            growth.declaredSize = size.end() > size.start() ? size : null;
        }
        while (roomy.size() < length) {
            roomy.add(growth.spare(roomy.size() - growth.after));
        }
        return roomy;
    }

    /** Takes off the second pair of braces of {@code std::array}, and the call in {@code bytes([...])}. */
    private Value.Sequence unwrap(Value.Sequence sequence) {
        boolean wraps = !sequence.computed()
                && sequence.items().size() == 1
                && (sizes.size() < 2 || (sizes.get(0) > 1 && isDoubled(sequence)));
        return wraps && sequence.items().get(0) instanceof Value.Sequence inner ? unwrap(inner) : sequence;
    }

    private static boolean isDoubled(Value.Sequence sequence) {
        return sequence.items().get(0) instanceof Value.Sequence inner
                && !inner.items().isEmpty()
                && inner.items().get(0) instanceof Value.Sequence;
    }

    /** A size that is left open, or defined in another file, is 0: the initializer then gives the length. */
    private int size(Span span) {
        try {
            return span.end() > span.start()
                    ? (int) Math.max(
                            0,
                            Math.min(
                                    Declaration.MAX_TOKENS,
                                    Arithmetic.scalar(scope.evaluate(span)).number()))
                    : 0;
        } catch (Unreadable e) {
            if (e.refusal) {
                throw e;
            }
            return 0;
        }
    }

    private void flatten(Value.Sequence sequence, int level, @Nullable Site within) {
        Site site = within == null && sequence.computed()
                ? new Site(
                        sequence.span(),
                        sequence.isString() ? Value.Style.ESCAPE : Value.Style.COMPUTED,
                        sequence.open(),
                        sequence.close(),
                        false)
                : within;
        int first = cells.size();
        boolean indexed = false;
        boolean wentBack = false;
        for (Value item : sequence.items()) {
            Value value = item;
            boolean goesBack =
                    item instanceof Value.Indexed element && first + element.index() * stride(level) < cells.size();
            if (goesBack ? stride(level) > 1 : wentBack && !(item instanceof Value.Indexed)) {
                throw new Unreadable("its designated elements are out of order");
            }
            wentBack = goesBack;
            if (item instanceof Value.Indexed element) {
                indexed = true;
                if (goesBack) {
                    add(element.value(), site);
                    cells.set(first + element.index(), cells.remove(cells.size() - 1));
                    continue;
                }
                pad(sequence, first, element.index() * stride(level), site, true, level);
                value = element.value();
            }
            if (value instanceof Value.Sequence inner) {
                scope.step();
                scope.nested(() -> {
                    flatten(inner, level + 1, site);
                    return inner;
                });
            } else {
                add(value, site);
            }
        }
        int length = level < sizes.size() ? sizes.get(level) * stride(level) : 0;
        if (length > 0 && cells.size() - first > length) {
            throw new Unreadable("it is declared with " + length + " elements, but has " + (cells.size() - first));
        }
        pad(sequence, first, length, site, indexed, level);
    }

    private int stride(int level) {
        return sizes.stream()
                .skip(level + 1L)
                .reduce(1, (product, size) -> Math.min(Declaration.MAX_TOKENS, product * Math.max(1, size)));
    }

    private void pad(
            Value.Sequence sequence, int first, int length, @Nullable Site within, boolean indexed, int level) {
        Site shared = within == null ? Site.after(sequence) : within;
        while (cells.size() - first < length) {
            scope.step();
            Site site = within == null && indexed
                    ? new Site(
                            stride(level) == 1 ? shared.span : Site.NOWHERE,
                            Value.Style.COMPUTED,
                            ", [" + (cells.size() - first) + "] = ",
                            "",
                            true)
                    : shared;
            cells.add(site.add(0, null));
        }
    }

    private void add(Value value, @Nullable Site within) {
        scope.step();
        Site previous = cells.isEmpty() ? null : cells.get(cells.size() - 1).site;
        Site site = within;
        Unreadable fault = value instanceof Value.Fault failed ? failed.cause() : null;
        if (site == null) {
            // The elements that one macro gives are all written at the macro.
            boolean sameMacro =
                    previous != null && !previous.padding && value.span().start() < previous.span.end();
            site = sameMacro
                    ? requireNonNull(previous)
                    : Site.of(
                            value.span(), value instanceof Value.Scalar scalar ? scalar.style() : Value.Style.COMPUTED);
        }
        long number = value instanceof Value.Scalar scalar ? scalar.number() : 0;
        if (number < Byte.MIN_VALUE || number > 0xFF) {
            fault = new Unreadable(number + " does not fit in a byte");
        }
        cells.add(site.add((int) number & 0xFF, fault));
    }
}
