package dev.inklut.model.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.inklut.model.InputException;
import dev.inklut.model.Internal;
import dev.inklut.model.cycle.CycleOrigin;
import dev.inklut.model.cycle.CyclePlan;
import dev.inklut.model.cycle.CycleStatement;
import dev.inklut.model.cycle.CycleStep;
import dev.inklut.model.cycle.OtpMode;
import dev.inklut.model.cycle.RowJob;
import dev.inklut.model.cycle.RowJobs;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.waveform.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A cycle as JSON: in a cycle file, and as the "cycle" of a LUT in a document. docs/schema describes both. */
@Internal
public final class CycleJson {
    /** The "format" of a cycle file. */
    public static final String FORMAT = "inklut-cycle";

    private static final int VERSION = 1;
    private static final int MOST_STEPS = 64;

    private CycleJson() {}

    /** The text of a cycle file. The names of the plan's LUTs are the references that it is to have. */
    public static String text(CyclePlan plan) {
        return Json.write(write(plan, Json.header(FORMAT, VERSION)));
    }

    /** Reads a cycle file, given what finds the LUT for a step's "lut" and names it. */
    public static CyclePlan readFile(Node root, Function<Node, String> lutName) {
        root.requireFormat(FORMAT, VERSION);
        root.allow("format", "version", "shades", "steps", "fullEvery", "$schema");
        return plan(root, lutName, CycleOrigin.STATED);
    }

    /** Writes the "cycle" of a LUT in a document. */
    public static void writeStatement(CycleStatement statement, ObjectNode node) {
        if (statement instanceof CyclePlan plan) {
            write(plan, node);
        } else if (statement instanceof RowJobs jobs) {
            jobs.shades().forEach(node.putArray("shades")::add);
            jobs.rows().stream().map(RowJob::text).forEach(node.putArray("jobs")::add);
        }
        if (statement.origin() == CycleOrigin.SEEN) {
            node.put("seen", true);
        }
    }

    /** Reads the "cycle" of a LUT in a document whose LUTs have these names. */
    public static CycleStatement readStatement(Node node, Set<String> names) {
        CycleOrigin origin = node.find("seen").filter(Node::bool).isPresent() ? CycleOrigin.SEEN : CycleOrigin.STATED;
        if (!node.has("jobs")) {
            return plan(
                    node.allow("shades", "steps", "fullEvery", "seen"),
                    lut -> {
                        if (!names.contains(lut.text())) {
                            throw lut.fault("no waveform here is named '" + lut.text() + "'");
                        }
                        return lut.text();
                    },
                    origin);
        }
        List<String> shades = shades(node.allow("shades", "jobs", "seen"));
        List<RowJob> jobs = node.get("jobs").items(Row.PIXEL_ROWS, Row.PIXEL_ROWS).stream()
                .map(job -> job.as(RowJob::parse))
                .toList();
        try {
            return new RowJobs(shades, jobs, origin);
        } catch (InputException e) {
            throw node.get("jobs").fault(e.getMessage());
        }
    }

    private static ObjectNode write(CyclePlan plan, ObjectNode node) {
        plan.shades().forEach(node.putArray("shades")::add);
        ArrayNode steps = node.putArray("steps");
        for (CycleStep step : plan.steps()) {
            ArrayNode rows = steps.addObject().put("lut", step.lut()).putArray("rows");
            if (step.readsOldShade()) {
                step.rows().forEach(line -> line.forEach(rows.addArray()::add));
            } else {
                step.rows().get(0).forEach(rows::add);
            }
        }
        return plan.fullEvery() > 0 ? node.put("fullEvery", plan.fullEvery()) : node;
    }

    private static CyclePlan plan(Node node, Function<Node, String> lutName, CycleOrigin origin) {
        List<String> shades = shades(node);
        List<CycleStep> steps = new ArrayList<>();
        for (Node step : node.get("steps").items(1, MOST_STEPS)) {
            Node lut = step.allow("lut", "rows").get("lut");
            OtpMode otp = lut.as(OtpMode::named).orElse(null);
            steps.add(new CycleStep(
                    otp == null ? lutName.apply(lut) : otp.id(), otp, rows(step.get("rows"), shades.size())));
        }
        if (steps.stream().allMatch(step -> step.otp() != null)) {
            throw node.get("steps")
                    .fault("every step is the OTP's, whose pulses cannot be read, so there is no LUT to judge");
        }
        return new CyclePlan(
                shades,
                steps,
                node.find("fullEvery")
                        .map(pages -> pages.integer(1, Integer.MAX_VALUE))
                        .orElse(0),
                origin);
    }

    private static List<String> shades(Node node) {
        List<String> names = new ArrayList<>();
        for (Node shade : node.get("shades").items(2, CyclePlan.MOST_SHADES)) {
            if (shade.text().isBlank() || names.contains(shade.text())) {
                throw shade.fault(
                        shade.text().isBlank()
                                ? "a shade needs a name"
                                : "two shades are named '" + shade.text() + "'");
            }
            names.add(shade.text());
        }
        return names;
    }

    /** A flat list goes by the new shade alone. */
    private static List<List<Integer>> rows(Node node, int shades) {
        List<Node> items = node.items(shades, shades);
        Function<List<Node>, List<Integer>> line = cells ->
                cells.stream().map(cell -> cell.integer(0, Row.PIXEL_ROWS - 1)).toList();
        return items.get(0).tree().isArray()
                ? items.stream()
                        .map(item -> line.apply(item.items(shades, shades)))
                        .toList()
                : Collections.nCopies(shades, line.apply(items));
    }
}
