package dev.inklut.model.source.find;

import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.chip.SettingLocation;
import dev.inklut.model.command.Datum;
import dev.inklut.model.source.outline.Block;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.source.outline.Unit;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what structs, dictionaries, devicetree nodes and lists of steps hold as scripts. */
final class Structs {
    private static final int MAX_DEPTH = 5;
    private static final Pattern COMMAND_FIELD = Pattern.compile("(?i)cmd|command|reg|register");

    private final Unit unit;
    private final Span everywhere;
    private final List<Script> scripts = new ArrayList<>();

    private Structs(Unit unit) {
        this.unit = unit;
        this.everywhere = new Span(0, unit.text.units().length);
    }

    static List<Script> scripts(Unit unit) {
        Structs structs = new Structs(unit);
        Map<Block, List<Declaration>> members = new LinkedHashMap<>();
        for (Declaration declaration : unit.declarations()) {
            Block block = declaration.block;
            if (block != null
                    && (block.owner != null || unit.language == Language.DEVICETREE || structs.isClass(block))) {
                members.computeIfAbsent(block, unused -> new ArrayList<>()).add(declaration);
            }
            if (!declaration.holdsOthers
                    && unit.language != Language.DEVICETREE
                    && (declaration.braces > 1
                            || (declaration.sequence
                                    && !declaration.plain
                                    && (declaration.initializer || unit.language != Language.C)))
                    && !Plausibility.isNamedAsOther(declaration.name)) {
                structs.visit(declaration.name, declaration, unit.program().valueOf(declaration), 0);
            }
        }
        members.forEach((block, fields) -> structs.block(block, fields, members));
        structs.namedSteps();
        return structs.scripts;
    }

    /** Steps whose fields are named, as in {@code Step(cmd: 0x20, data: [...])}, make a script with the others of their list. */
    private void namedSteps() {
        Map<Declaration, List<Sent>> lists = new LinkedHashMap<>();
        List<Declaration> all = unit.declarations();
        for (int index = 1; index < all.size(); index++) {
            Declaration command = all.get(index - 1);
            Declaration data = all.get(index);
            Block list = data.block == null ? null : data.block.parent;
            if (list != null
                    && list.owner != null
                    && command.block == data.block
                    && COMMAND_FIELD.matcher(command.name).matches()
                    && unit.program().valueOf(command) instanceof Operand.Numeral code
                    && unit.program().valueOf(data) instanceof Operand.Bytes bytes) {
                lists.computeIfAbsent(list.owner, unused -> new ArrayList<>())
                        .add(Sent.of((int) code.value(), command.nameStart, List.of(bytes)));
            }
        }
        lists.forEach((holder, steps) -> {
            String name = holder.block != null && isClass(holder.block) ? nameOf(unit, holder.block) : holder.name;
            for (ChipFamily family : ChipFamily.values()) {
                scripts.addAll(Tracker.of(family, name, holder, everywhere, steps));
            }
        });
    }

    /** In Dart a set is a class of getters. Elsewhere a class's constant named PLL is the command, and not its data. */
    private boolean isClass(Block block) {
        return unit.language == Language.DART && unit.slice(block.header).contains("class ");
    }

    /** What a block is called: the value that it is, or its class, or its node and the one above. */
    static String nameOf(Unit unit, @Nullable Block block) {
        if (block == null) {
            return "";
        }
        if (block.owner != null) {
            return block.owner.name;
        }
        if (unit.language == Language.DEVICETREE) {
            return Stream.of(block.parent, block)
                    .filter(Objects::nonNull)
                    .map(node -> unit.slice(node.header).replaceAll("(?s).*:|@.*|[^\\w-]", ""))
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.joining("."));
        }
        Matcher name = Pattern.compile("\\bclass\\s+(\\w+)").matcher(unit.slice(block.header));
        return name.find() ? name.group(1) : "";
    }

    private void block(Block block, List<Declaration> fields, Map<Block, List<Declaration>> members) {
        if (fields.stream().noneMatch(field -> field.sequence || field.numbers != 1)) {
            return;
        }
        List<Operand> values =
                new ArrayList<>(fields.stream().map(unit.program()::valueOf).toList());
        List<String> names =
                new ArrayList<>(fields.stream().map(field -> field.name).toList());
        // In devicetree, the panel's node gives its gates as its width.
        members.getOrDefault(block.parent, List.of()).stream()
                .filter(field -> unit.language == Language.DEVICETREE && field.name.equals("width"))
                .forEach(field -> {
                    values.add(unit.program().valueOf(field));
                    names.add("gates");
                });
        fields(
                nameOf(unit, block),
                block.owner == null ? fields.get(0) : block.owner,
                new Operand.Items(values, names, false));
    }

    private void visit(String name, Declaration holder, Operand value, int depth) {
        List<Operand> rows = value instanceof Operand.Bytes bytes && bytes.inner() > 0
                ? unit.program().rows(bytes)
                : value instanceof Operand.Items list && !list.built() ? list.items() : List.of();
        if (rows.isEmpty() || depth > MAX_DEPTH) {
            return;
        }
        List<Sent> steps = Stream.concat(
                        step(value, holder).stream(), rows.stream().flatMap(row -> step(row, holder).stream()))
                .toList();
        boolean isStep = step(value, holder).isPresent();
        if (isStep || (steps.size() > 1 && steps.size() == rows.size())) {
            for (ChipFamily family : ChipFamily.values()) {
                scripts.addAll(Tracker.of(family, name, holder, everywhere, isStep ? steps.subList(0, 1) : steps));
            }
            return;
        }
        if (value instanceof Operand.Items struct && fields(name, holder, struct)) {
            return;
        }
        for (int index = 0; index < rows.size() && value instanceof Operand.Items; index++) {
            visit(name + "[" + index + "]", holder, rows.get(index), depth + 1);
        }
    }

    /** A command with its data: {@code {0x30, {0x3A}, 1}}, or a row that starts with its command. */
    private static Optional<Sent> step(Operand value, Declaration holder) {
        if (value instanceof Operand.Bytes row
                && row.inner() == 0
                && row.cells().size() > 6
                && ChipFamily.FIVE_TABLES.tables().contains(row.cells().get(0).value)) {
            return Optional.of(
                    Sent.of(row.cells().get(0).value, holder.nameStart, List.of(row.slice(1, Integer.MAX_VALUE))));
        }
        if (!(value instanceof Operand.Items step)
                || step.items().size() < 2
                || step.items().size() > 4
                || !(step.items().get(0) instanceof Operand.Numeral code)
                || code.value() > 0xFF) {
            return Optional.empty();
        }
        return step.items().stream()
                .filter(Operand.Bytes.class::isInstance)
                .findFirst()
                .filter(data -> ((Operand.Bytes) data).cells().size() <= 12 || ChipFamily.mayBeLong((int) code.value()))
                .map(data -> Sent.of((int) code.value(), holder.nameStart, List.of(data)));
    }

    /** Fields that are named after commands or registers. Without names, five short arrays in a row are a set. */
    private boolean fields(String name, Declaration holder, Operand.Items struct) {
        int before = scripts.size();
        for (ChipFamily family : ChipFamily.values()) {
            Map<Integer, Sent> commands = new TreeMap<>();
            List<Operand> unnamed = new ArrayList<>();
            for (int index = 0; index < struct.items().size(); index++) {
                Operand value = struct.items().get(index);
                int code = code(family, struct.names().get(index), value);
                if (code >= 0) {
                    commands.putIfAbsent(code, Sent.of(code, holder.nameStart, List.of(value)));
                } else if (isTable(family, value)) {
                    unnamed.add(value);
                }
                register(family, struct.names().get(index), value, holder, commands);
            }
            boolean complete = family == ChipFamily.ONE_TABLE
                    ? unnamed.size() == 1
                    : (unnamed.size() == 5 || unnamed.size() == 6)
                            && (Plausibility.isNamedAsTable(name) || !commands.isEmpty());
            if (complete && family.tables().stream().noneMatch(commands::containsKey)) {
                IntStream.range(0, family.tables().size())
                        .forEach(table -> commands.put(
                                family.tables().get(table),
                                Sent.of(family.tables().get(table), holder.nameStart, List.of(unnamed.get(table)))));
            }
            if (family.tables().stream().anyMatch(commands::containsKey)) {
                scripts.addAll(Tracker.of(family, name, holder, everywhere, List.copyOf(commands.values())));
            }
        }
        return scripts.size() > before;
    }

    private static boolean isTable(ChipFamily family, Operand value) {
        int length = value instanceof Operand.Bytes bytes
                        && bytes.inner() == 0
                        && bytes.cells().stream().allMatch(Datum::isKnown)
                ? bytes.cells().size()
                : 0;
        return family == ChipFamily.ONE_TABLE
                ? Chips.isOneTableLength(length) && length > Sent.LONGEST_OF_SET
                : length >= 6 && length <= Sent.LONGEST_OF_SET;
    }

    private static int code(ChipFamily family, String field, Operand value) {
        int code = field.matches("0[xX]\\p{XDigit}{2}")
                ? Integer.parseInt(field.substring(2), 16)
                : family.commandNamed(field).orElse(-1);
        boolean isTable = family.tables().contains(code);
        return code == family.refresh()
                        || value instanceof Operand.Unknown
                        || (isTable
                                && !(value instanceof Operand.Bytes bytes
                                        && bytes.cells().size() >= 6))
                ? -1
                : code;
    }

    /** A field that is one byte of a command, such as {@code vsh1}. */
    private static void register(
            ChipFamily family, String field, Operand value, Declaration holder, Map<Integer, Sent> commands) {
        SettingLocation wire = Chips.wiringNamed(family, field).orElse(null);
        if (wire == null || !(value instanceof Operand.Numeral number)) {
            return;
        }
        Sent before = commands.getOrDefault(wire.command(), Sent.of(wire.command(), holder.nameStart, List.of()));
        List<Datum> data = new ArrayList<>(before.data());
        while (data.size() <= wire.index()) {
            data.add(Datum.Plain.UNKNOWN);
        }
        data.set(wire.index(), number.cell());
        if (wire.setting() == Setting.GATES) {
            data = Datum.of(new byte[] {(byte) (number.value() - 1), (byte) ((number.value() - 1) >> 8)});
        }
        commands.put(wire.command(), new Sent(wire.command(), holder.nameStart, data, List.of(), Sent.Origin.WRITTEN));
    }
}
