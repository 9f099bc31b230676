package dev.inklut.model.source.outline;

import dev.inklut.model.command.Datum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The routines and structs of a file, and the steps that each routine takes. */
public final class Program {
    /** Bounds the work of following one file's routines. A long driver takes a twentieth of it. */
    private static final int MAX_WORK = 600_000;

    private static final int MAX_CALL_DEPTH = 8;
    private static final Pattern STRUCT = Pattern.compile("\\bstruct\\b\\s*(\\w*)");
    private static final Pattern TYPEDEF_NAME = Pattern.compile("\\}\\s*(\\w+)");

    final Unit unit;
    private final List<Routine> routines = new ArrayList<>();
    private final Map<String, List<Routine>> byName = new HashMap<>();
    private final Map<String, Bodies.Body> structs = new HashMap<>();
    private final Map<Routine, List<Step>> plain = new HashMap<>();
    private final Map<Declaration, Operand> values = new HashMap<>();
    private final Map<Integer, Operand> literals = new HashMap<>();
    private int work;

    Program(Unit unit, List<Bodies.Body> bodies) {
        this.unit = unit;
        Span whole = new Span(unit.text.start(), unit.text.units().length);
        if (unit.language == Language.PYTHON) {
            List<Statement> module = Statements.parse(unit.scope(Branch.TOP), whole);
            routines.add(new Routine("", whole, whole, List.of(), Branch.TOP, () -> module));
            collect(module, whole);
        }
        for (Bodies.Body body : bodies) {
            if (body.isFunction()) {
                add(Routine.of(
                        tokens(body.header(), body.branch()),
                        unit.language,
                        body.inside(),
                        whole,
                        body.branch(),
                        () -> Statements.parse(unit.scope(body.branch()), body.inside())));
            } else {
                noteStruct(body);
            }
        }
    }

    private void noteStruct(Bodies.Body body) {
        Matcher struct = STRUCT.matcher(unit.slice(body.header()));
        if (struct.find()) {
            structs.put(struct.group(1), body);
            Matcher alias = TYPEDEF_NAME.matcher(unit.text.slice(
                    body.inside().end(),
                    Math.min(unit.text.units().length, body.inside().end() + 80)));
            structs.put(alias.lookingAt() ? alias.group(1) : "", body);
        }
    }

    private void collect(List<Statement> statements, Span region) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Nested nested
                    && nested.header().get(0).isName("class")) {
                collect(nested.body(), nested.span());
            } else if (statement instanceof Statement.Nested nested) {
                add(Routine.of(nested.header(), unit.language, nested.span(), region, Branch.TOP, nested::body));
            }
        }
    }

    private void add(@Nullable Routine routine) {
        if (routine != null) {
            routines.add(routine);
            byName.computeIfAbsent(routine.name, unused -> new ArrayList<>()).add(routine);
        }
    }

    public List<Routine> routines() {
        return routines;
    }

    /** What a routine does when nothing is known of its arguments. */
    public List<Step> steps(Routine routine) {
        return steps(routine, List.of(), 0);
    }

    /** The calls in an array that is written with macros, such as {@code {COMMAND(0x32), DATA(0x50)}}. */
    public List<Step> steps(Declaration declaration) {
        Frame frame = frame(declaration);
        List<Token> tokens = tokens(declaration.body(), declaration.branch);
        if (tokens.size() > 2) {
            Tokens.split(tokens.subList(1, tokens.size() - 1), ',').forEach(frame::evaluate);
        }
        return frame.steps;
    }

    private List<Step> steps(Routine routine, List<Operand> arguments, int depth) {
        boolean bare = arguments.stream().allMatch(Operand.Unknown.class::isInstance);
        List<Step> steps = bare ? plain.get(routine) : null;
        if (steps == null) {
            Frame frame = new Frame(this, routine, bare ? 0 : depth);
            for (int index = 0; index < routine.parameters.size(); index++) {
                frame.locals.put(
                        routine.parameters.get(index),
                        !bare && index < arguments.size() ? arguments.get(index) : Operand.UNKNOWN);
            }
            new Runner(frame).run(routine.body());
            steps = frame.steps;
            if (bare) {
                plain.put(routine, steps);
            }
        }
        return steps;
    }

    /** The steps of the routine that a call most likely means: one of the caller's class, with as many parameters. */
    List<Step> inside(String name, List<Operand> arguments, Routine caller, int depth) {
        return byName.getOrDefault(name, List.of()).stream()
                .filter(routine -> routine != caller && depth < MAX_CALL_DEPTH)
                .min(Comparator.comparingInt(routine -> (routine.region.equals(caller.region) ? 0 : 100)
                        + Math.abs(routine.parameters.size() - arguments.size())))
                .map(routine -> steps(routine, arguments, depth + 1))
                .orElse(List.of());
    }

    /** What a declaration holds. The items of a struct have the names of its fields, where the file defines it. */
    public Operand valueOf(Declaration declaration) {
        Operand known = values.putIfAbsent(declaration, Operand.UNKNOWN);
        if (known == null) {
            known = evaluate(declaration);
            values.put(declaration, known);
        }
        return known;
    }

    private Operand evaluate(Declaration declaration) {
        Frame frame = frame(declaration);
        if (unit.language == Language.DEVICETREE) {
            return declaration.sequence || declaration.numbers > 1
                    ? bytes(declaration)
                    : frame.constant(declaration.body());
        }
        List<Token> tokens = tokens(declaration.body(), declaration.branch);
        List<List<Token>> fields = fields(declaration);
        if (fields.isEmpty()
                && !declaration.holdsOthers
                && tokens.stream().noneMatch(frame::isVariable)
                && bytes(declaration) instanceof Operand.Bytes bytes
                && isRegular(bytes.array())) {
            return bytes;
        }
        Operand value = frame.evaluate(tokens);
        if (fields.isEmpty() && value instanceof Operand.Items step && isBareStep(step)) {
            return step(declaration, step);
        }
        return declaration.dimensions.isEmpty() || !(value instanceof Operand.Items list)
                ? named(value, fields, frame)
                : Operand.Items.of(
                        list.items().stream()
                                .map(item -> named(item, fields, frame))
                                .toList(),
                        false);
    }

    /** As in {@code {0x21, {...}, 42}}, where the file does not define the struct. */
    private static boolean isBareStep(Operand.Items step) {
        return step.items().size() == 3
                && step.names().stream().allMatch(String::isEmpty)
                && step.items().get(0) instanceof Operand.Numeral
                && step.items().get(1) instanceof Operand.Bytes data
                && data.array().declaration.name.isEmpty()
                && step.items().get(2) instanceof Operand.Numeral;
    }

    /** The data goes by the struct's name, and the fields by their usual ones. */
    private Operand step(Declaration declaration, Operand.Items step) {
        Declaration inner = ((Operand.Bytes) step.items().get(1)).array().declaration;
        Declaration data = new Declaration(declaration.name, declaration.nameStart, inner.bodyStart, inner.branch);
        data.bodyEnd = inner.bodyEnd;
        data.numbers = declaration.numbers - 2;
        data.marker = declaration.marker;
        data.above = declaration.above;
        return new Operand.Items(
                List.of(step.items().get(0), bytes(data), step.items().get(2)), Operands.STEP_FIELDS, false);
    }

    /** Whether it is a flat list, or rows of one length; a tuple of a number and a list is neither. */
    private static boolean isRegular(ByteArray array) {
        return !array.ragged && (array.declaration.plain || !array.isMostlyFaulty());
    }

    private Operand bytes(Declaration declaration) {
        try {
            return Operand.Bytes.of(unit.array(declaration));
        } catch (Unreadable e) {
            return Operand.UNKNOWN;
        }
    }

    private List<List<Token>> fields(Declaration declaration) {
        if (structs.isEmpty()
                || declaration.nameStart <= declaration.above.end()
                || (declaration.block != null && declaration.block.owner != null)) {
            return List.of();
        }
        return Arrays.stream(unit.text
                        .slice(declaration.above.end(), declaration.nameStart)
                        .split("\\W+"))
                .filter(word -> !word.isEmpty())
                .map(structs::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(body -> Tokens.split(tokens(body.inside(), body.branch()), ';').stream()
                        .flatMap(line -> Tokens.split(line, ',').stream())
                        .toList())
                .orElse(List.of());
    }

    private Operand named(Operand value, List<List<Token>> fields, Frame frame) {
        List<Operand> items = frame.elements(value);
        if (fields.isEmpty()
                || items.size() > fields.size()
                || (value instanceof Operand.Items list && list.names().stream().anyMatch(name -> !name.isEmpty()))) {
            return value;
        }
        List<Operand> sized = new ArrayList<>(items);
        for (int index = 0; index < items.size(); index++) {
            List<Token> field = fields.get(index);
            int open = Tokens.find(field, '[');
            if (items.get(index) instanceof Operand.Bytes bytes
                    && bytes.array().declaration.name.isEmpty()
                    && open >= 0
                    && Tokens.closer(field, open) == field.size() - 1
                    && open + 2 < field.size()) {
                Declaration member = new Declaration(
                        "",
                        bytes.array().declaration.nameStart,
                        bytes.array().declaration.bodyStart,
                        bytes.array().declaration.branch);
                member.bodyEnd = bytes.array().declaration.bodyEnd;
                member.dimensions = List.of(Tokens.span(field.subList(open + 1, field.size() - 1)));
                sized.set(index, bytes(member));
            }
        }
        return new Operand.Items(
                sized,
                fields.stream()
                        .limit(items.size())
                        .map(field -> Tokens.declaredName(field, unit.language))
                        .toList(),
                false);
    }

    /** The rows of an array of arrays. */
    public List<Operand> rows(Operand.Bytes array) {
        return IntStream.range(0, array.cells().size() / array.inner())
                .mapToObj(row -> Frame.element(array, row))
                .toList();
    }

    /** The bytes of a list or a string that stands in an expression. */
    Operand literal(Span span, Branch branch) {
        Operand known = literals.get(span.start());
        if (known == null) {
            Declaration nameless = new Declaration("", span.start(), span.start(), branch);
            nameless.bodyEnd = span.end();
            nameless.signedBytes = unit.language == Language.JAVA;
            known = bytes(nameless) instanceof Operand.Bytes bytes
                            && !bytes.array().ragged
                            && bytes.cells().stream().allMatch(Datum::isKnown)
                    ? bytes
                    : Operand.UNKNOWN;
            literals.put(span.start(), known);
        }
        return known;
    }

    /** Counts some work, and tells whether there is room for more. */
    boolean works(int amount) {
        work += amount;
        return work < MAX_WORK;
    }

    private Frame frame(Declaration declaration) {
        return new Frame(
                this,
                new Routine(
                        declaration.name,
                        declaration.body(),
                        declaration.body(),
                        List.of(),
                        declaration.branch,
                        List::of),
                0);
    }

    private List<Token> tokens(Span span, Branch branch) {
        try {
            return Tokens.joined(unit.scope(branch).tokens(span));
        } catch (Unreadable e) {
            return List.of();
        }
    }
}
