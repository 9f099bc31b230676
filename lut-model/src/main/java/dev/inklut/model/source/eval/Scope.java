package dev.inklut.model.source.eval;

import dev.inklut.model.source.syntax.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names with their values: a block, a namespace, a class, an object or a dictionary. Its identity matters. */
public final class Scope implements Value {
    /** So many elements of a tuple tell it from others as a key. */
    private static final int LONGEST_KEY = 16;

    final Role role;
    final String name;
    final @Nullable Scope parent;
    final int born;
    final Map<String, Slot> slots = new LinkedHashMap<>(4);

    /** Where else names are looked for: an object's class, a class's bases, or the namespaces that a block uses. */
    final List<Scope> bases = new ArrayList<>(0);

    /** For a class, the fields that each object gets. */
    final List<Tree> fields = new ArrayList<>(0);

    /** For a dictionary, the key that each name stands for. */
    final Map<String, Value> keys = new HashMap<>(0);

    /** What runs when the scope is left. */
    final List<Runnable> deferred = new ArrayList<>(0);

    /** The class, the enum or the alias that defines a type. */
    Tree tree = Tree.NONE;

    /** For a method's call, its object. */
    Value self = TextValue.ABSENT;

    /** For a class, an object that was made with unknown arguments. It stands for one that the source does not show. */
    Value specimen = TextValue.ABSENT;

    @Nullable
    Definition definition;

    private final Branches branches;
    private List<Scope> lineage = List.of();

    enum Role {
        BLOCK,
        FUNCTION,
        NAMESPACE,
        CLASS,
        OBJECT,
        DICTIONARY
    }

    Scope(Role role, String name, @Nullable Scope parent, int born, Branches branches) {
        this.branches = branches;
        this.role = role;
        this.name = name;
        this.parent = parent;
        this.born = born;
    }

    /** The fields of a struct or the entries of a dictionary, in their order. */
    public Map<String, Value> values() {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Map.Entry<String, Slot> each : isData() ? slots.entrySet() : Set.<Map.Entry<String, Slot>>of()) {
            if (each.getValue().value != TextValue.ABSENT) {
                values.put(each.getKey(), each.getValue().value);
            }
        }
        return values;
    }

    /** Whether it is an object that has methods, rather than a plain struct. */
    public boolean hasMethods() {
        return role == Role.OBJECT
                && !bases.isEmpty()
                && bases.get(0).slots.values().stream().anyMatch(slot -> slot.value instanceof Overloads);
    }

    boolean isData() {
        return role == Role.OBJECT || role == Role.DICTIONARY;
    }

    @Nullable
    Slot own(String wanted) {
        Slot slot = slots.get(wanted);
        return slot == null || slot.value == TextValue.ABSENT ? null : slot;
    }

    /** A name of this scope or of its bases. */
    @Nullable
    Slot find(String wanted) {
        Slot found = own(wanted);
        for (int index = 1;
                found == null && !bases.isEmpty() && index < lineage().size();
                index++) {
            found = lineage().get(index).own(wanted);
        }
        return found;
    }

    /** This scope and its bases in the order of lookup. A base that several share comes after them all. */
    List<Scope> lineage() {
        if (lineage.isEmpty()) {
            Set<Scope> all = new LinkedHashSet<>(List.of(this));
            for (Scope base : bases) {
                base.lineage().forEach(all::remove);
                all.addAll(base.lineage());
            }
            lineage = List.copyOf(all);
        }
        return lineage;
    }

    void inherit(Scope base) {
        bases.add(base);
        forgetLineage();
    }

    void forgetLineage() {
        lineage = List.of();
    }

    /** The nearest scope around that has a role, which may be this one. */
    @Nullable
    Scope enclosing(Role wanted) {
        Scope each = this;
        while (each != null && each.role != wanted) {
            each = each.parent;
        }
        return each;
    }

    /** The object of the method that this lies in. */
    Value object() {
        Scope each = this;
        while (each.self == TextValue.ABSENT && each.parent != null) {
            each = each.parent;
        }
        return each.self;
    }

    /** Adds a variable. It counts as being as old as the scope, so that a branch which adds it is taken back too. */
    Slot add(String variable, Value value) {
        Slot slot = new Slot(TextValue.ABSENT, born, branches);
        slots.put(variable, slot);
        slot.set(value);
        return slot;
    }

    /** The entry of a dictionary or the field of an object, which is made if it is not there. */
    Slot entry(Value key) {
        keys.putIfAbsent(keyOf(key), key);
        return slots.computeIfAbsent(keyOf(key), unused -> new Slot(TextValue.ABSENT, born, branches));
    }

    /** The name under which a dictionary keeps a key. */
    static String keyOf(Value key) {
        if (key instanceof Numeral number) {
            return Long.toString(number.whole);
        }
        if (key instanceof ListValue tuple) {
            return tuple.content().all().stream()
                    .limit(LONGEST_KEY)
                    .map(each -> each instanceof ListValue ? "" : keyOf(each))
                    .collect(Collectors.joining(","));
        }
        return key instanceof TextValue text
                ? text.text()
                : "?"
                        + (key instanceof Unknown unknown && !unknown.name.isEmpty()
                                ? unknown.name
                                : System.identityHashCode(key));
    }

    @Override
    public @Nullable List<Value> iterated() {
        return role != Role.DICTIONARY
                ? null
                : values().keySet().stream()
                        .map(key -> Optional.ofNullable(keys.get(key))
                                .filter(known -> keyOf(known).equals(key))
                                .orElse(new TextValue(key)))
                        .toList();
    }
}
