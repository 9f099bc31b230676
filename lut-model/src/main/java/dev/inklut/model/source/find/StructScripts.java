package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.CommandEffect;
import dev.inklut.model.chip.SettingLocation;
import dev.inklut.model.source.eval.Definition;
import dev.inklut.model.source.eval.ListValue;
import dev.inklut.model.source.eval.Numeral;
import dev.inklut.model.source.eval.Origin;
import dev.inklut.model.source.eval.Scope;
import dev.inklut.model.source.eval.Unknown;
import dev.inklut.model.source.eval.Value;
import dev.inklut.model.source.syntax.Expression;
import dev.inklut.model.source.syntax.Modifier;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads what structs, dictionaries, devicetree nodes and lists of steps hold as scripts. */
final class StructScripts {
    private static final int MAX_DEPTH = 5;
    private static final int SHORTEST = 6;
    private static final int LONGEST_SETTING = 12;

    private final List<Script> scripts = new ArrayList<>();
    private final Definition holder;

    private StructScripts(Definition holder) {
        this.holder = holder;
    }

    static List<Script> of(Definition definition) {
        StructScripts reader = new StructScripts(definition);
        if (!Plausibility.isNamedAsOther(definition.name)) {
            reader.visit(nameOf(definition), definition.value, 0);
        }
        return reader.scripts;
    }

    /** What a getter gives is known by its class, and a devicetree node by its own name after its parent's. */
    private static String nameOf(Definition definition) {
        Definition parent = Definition.of(definition.holder);
        if (definition.tree instanceof Expression.Property && parent != null && !parent.name.isEmpty()) {
            return parent.name + "." + definition.name;
        }
        return definition.tree.has(Modifier.GETTER) && !definition.owner.isEmpty() ? definition.owner : definition.name;
    }

    /** The getters of a class, as the fields of a struct. */
    static List<Script> ofGetters(Definition first, Map<String, Value> getters) {
        StructScripts reader = new StructScripts(first);
        reader.fields(first.owner, getters);
        return reader.scripts;
    }

    private static List<Value> partsOf(Value value) {
        if (value instanceof ListValue list) {
            return list.content().elements();
        }
        return value instanceof Scope struct && !struct.hasMethods()
                ? List.copyOf(struct.values().values())
                : List.of();
    }

    private void visit(String name, Value value, int depth) {
        List<Value> parts = partsOf(value);
        if (depth > MAX_DEPTH || parts.stream().noneMatch(part -> part instanceof ListValue || part instanceof Scope)) {
            return;
        }
        List<SentCommand> steps = step(value)
                .map(List::of)
                .orElseGet(() ->
                        parts.stream().flatMap(part -> step(part).stream()).toList());
        if (step(value).isPresent() || (steps.size() > 1 && steps.size() == parts.size())) {
            Arrays.stream(ChipFamily.values())
                    .forEach(family -> scripts.addAll(ChipTracker.of(Script.Source.of(family, name, holder), steps)));
            return;
        }
        Map<String, Value> fields = new LinkedHashMap<>(value instanceof Scope struct ? struct.values() : Map.of());
        for (int index = 0; value instanceof ListValue && index < parts.size(); index++) {
            fields.put("+" + index, parts.get(index));
        }
        // In devicetree, the panel's node gives its gates as its width.
        if (holder.tree instanceof Expression.Property
                && holder.holder instanceof Scope panel
                && panel.values().containsKey("width")) {
            fields.put("gates", panel.values().get("width"));
        }
        boolean isGrid = value instanceof ListValue
                && parts.stream().allMatch(part -> part instanceof ListValue row && row.memory.definition == null);
        if ((isGrid || !fields(name, fields)) && value instanceof ListValue) {
            IntStream.range(0, parts.size())
                    .filter(index -> Definition.of(parts.get(index)) == null)
                    .forEach(index -> visit(name + "[" + index + "]", parts.get(index), depth + 1));
        }
    }

    /** A command with its data: {@code {0x30, {0x3A}, 1}}, or a row that starts with its command. */
    private Optional<SentCommand> step(Value value) {
        List<Value> parts = partsOf(value);
        if (parts.size() < 2 || !(parts.get(0) instanceof Numeral code) || code.whole > 0xFF) {
            return Optional.empty();
        }
        if (parts.size() > SHORTEST
                && ChipFamily.FIVE_TABLES.tables().contains((int) code.whole)
                && parts.stream().allMatch(Numeral.class::isInstance)) {
            return Optional.of(new SentCommand((int) code.whole, holder.tree.nameAt(), parts.subList(1, parts.size())));
        }
        return parts.stream()
                .filter(part -> parts.size() <= 4 && part instanceof ListValue)
                .findFirst()
                .map(StructScripts::partsOf)
                .filter(data -> data.size() <= LONGEST_SETTING || ChipFamily.mayBeLong((int) code.whole))
                .map(data -> new SentCommand((int) code.whole, holder.tree.nameAt(), data));
    }

    /** Fields that are named after commands or registers. Without names, five short arrays in a row are a set. */
    private boolean fields(String name, Map<String, Value> fields) {
        int before = scripts.size();
        for (ChipFamily family : ChipFamily.values()) {
            Map<Integer, SentCommand> commands = new TreeMap<>();
            List<Value> unnamed = new ArrayList<>();
            fields.forEach((field, value) -> {
                int code = code(family, field, value);
                if (code >= 0) {
                    commands.putIfAbsent(
                            code,
                            new SentCommand(
                                    code,
                                    holder.tree.nameAt(),
                                    value instanceof ListValue ? partsOf(value) : List.of(value)));
                } else if (isTable(family, value)) {
                    unnamed.add(value);
                }
                Chips.wiringNamed(family, field)
                        .filter(wire -> value instanceof Numeral)
                        .ifPresent(wire -> commands.put(wire.command(), register(wire, (Numeral) value, commands)));
            });
            boolean isComplete = family == ChipFamily.ONE_TABLE
                    ? unnamed.size() == 1 && !commands.isEmpty()
                    : (unnamed.size() == Row.COUNT || unnamed.size() == Row.COUNT + 1)
                            && (Plausibility.isNamedAsTable(name) || !commands.isEmpty());
            if (isComplete && family.tables().stream().noneMatch(commands::containsKey)) {
                family.tables()
                        .forEach(code -> commands.put(
                                code, new SentCommand(code, holder.tree.nameAt(), partsOf(unnamed.remove(0)))));
            }
            if (family.tables().stream().anyMatch(commands::containsKey)) {
                scripts.addAll(ChipTracker.of(Script.Source.of(family, name, holder), List.copyOf(commands.values())));
            }
        }
        return scripts.size() > before;
    }

    private static boolean isTable(ChipFamily family, Value value) {
        List<Value> parts = value instanceof ListValue ? partsOf(value) : List.of();
        int length = parts.stream().allMatch(Numeral.class::isInstance) ? parts.size() : 0;
        return family == ChipFamily.ONE_TABLE
                ? Chips.isOneTableLength(length) && length > NamedArray.LONGEST_OF_SET
                : length >= SHORTEST && length <= NamedArray.LONGEST_OF_SET;
    }

    private static int code(ChipFamily family, String field, Value value) {
        int code = field.matches("\\d\\d")
                ? Integer.parseInt(field)
                : family.commandNamed(field).orElse(-1);
        boolean fits = family.tables().contains(code)
                ? value instanceof ListValue && partsOf(value).size() >= SHORTEST
                : value instanceof Numeral || value instanceof ListValue;
        return fits
                        && Set.of(CommandEffect.SETS, CommandEffect.UPLOADS)
                                .contains(family.effectOf(code, 0, OptionalInt.empty()))
                ? code
                : -1;
    }

    /** A command with one byte more, from a field such as {@code vsh1}. */
    private SentCommand register(SettingLocation wire, Numeral number, Map<Integer, SentCommand> commands) {
        List<Value> data = new ArrayList<>(
                commands.containsKey(wire.command())
                        ? commands.get(wire.command()).data()
                        : List.of());
        while (data.size() <= wire.index()) {
            data.add(new Unknown("nothing here gives a value", -1));
        }
        data.set(wire.index(), number);
        List<Value> gates = List.of(
                Numeral.of((number.whole - 1) & 0xFF, Origin.NONE),
                Numeral.of((number.whole - 1) >> Byte.SIZE, Origin.NONE));
        return new SentCommand(wire.command(), holder.tree.nameAt(), wire.setting() == Setting.GATES ? gates : data);
    }
}
