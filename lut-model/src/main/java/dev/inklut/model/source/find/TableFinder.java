package dev.inklut.model.source.find;

import dev.inklut.model.InputException;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.Chips;
import dev.inklut.model.source.outline.Declaration;
import dev.inklut.model.source.outline.Language;
import dev.inklut.model.source.outline.Operand;
import dev.inklut.model.source.outline.Site;
import dev.inklut.model.source.outline.Span;
import dev.inklut.model.source.outline.Unit;
import dev.inklut.model.text.Figures;
import dev.inklut.model.text.SourceText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the tables of a file: arrays by themselves, then what its commands upload, and then a chip for each. */
public final class TableFinder {
    /** Bounds memory and time: no firmware has nearly so many arrays that could be tables. */
    private static final int MAX_CANDIDATES = 200_000;

    private static final int MAX_DRAFTS = 5000;

    /** So many arrays of a table's length are a font's glyphs, too many to keep until the code has been followed. */
    private static final int CROWD = 300;

    /** A file this short may upload a table and leave the refresh to another. */
    private static final int SNIPPET = 16_000;

    private final SourceText text;
    private final Request request;
    private final Set<String> wanted;
    private final Skips skips;
    private final List<Declaration> candidates = new ArrayList<>();
    private final List<FoundTable> tables = new ArrayList<>();
    private final Unit unit;

    public TableFinder(SourceText text, Language language, Request request) {
        this.text = text;
        this.request = request;
        this.wanted = request.wanted().stream()
                .map(name -> name.replaceAll("(\\[\\d+])?(@\\d+)?$", ""))
                .collect(Collectors.toSet());
        this.skips = new Skips(text, wanted);
        this.unit = new Unit(
                text, language, request.file(), InitLists::mayLoad, declaration -> consider(declaration, language));
    }

    public List<FoundTable> tables() {
        return tables;
    }

    public List<Skipped> skipped() {
        return skips.all();
    }

    public void find() {
        TableArrays arrays = new TableArrays(unit, skips);
        for (Declaration declaration : candidates) {
            boolean meant = wanted.contains(declaration.name)
                    || !declaration.marker.isEmpty()
                    || Plausibility.isNamedAsTable(declaration.name);
            if (meant || candidates.size() < CROWD) {
                arrays.classify(declaration);
            } else {
                arrays.sift(declaration);
            }
            if (unit.steps() > 2_000_000 + 4L * text.units().length || arrays.drafts.size() > MAX_DRAFTS) {
                throw tooMuch(declaration);
            }
        }
        arrays.gatherSets();
        List<Draft> drafts = arrays.drafts;
        List<Script> scripts = new ArrayList<>(arrays.lists);
        if (mayUpload(drafts, scripts)) {
            scripts.addAll(Structs.scripts(unit));
            scripts.addAll(Calls.scripts(unit));
        }
        new Uploads(unit, drafts, skips).take(scripts);
        drafts.sort(Comparator.comparingInt(draft -> draft.offset));
        TableNames.settle(drafts);
        if (!drafts.isEmpty()) {
            scripts.addAll(registerLists(arrays.lists));
        }
        Set<Long> inTables =
                drafts.stream().flatMap(Draft::cells).map(Site.Cell::place).collect(Collectors.toSet());
        skips.withdraw(drafts.stream()
                .filter(draft -> draft.commanded || !draft.scripts.isEmpty())
                .flatMap(Draft::cells)
                .map(cell -> cell.site.span.start())
                .collect(Collectors.toCollection(TreeSet::new)));
        tables.addAll(new Verdicts(unit, request, wanted, skips)
                .judge(drafts, draft -> new Surroundings(draft, scripts, inTables)));
    }

    /** Following a file's code costs far more than its arrays do, and most files of a tree are no drivers. */
    private boolean mayUpload(List<Draft> drafts, List<Script> lists) {
        return !lists.isEmpty()
                || drafts.stream()
                        .anyMatch(draft ->
                                draft.length == 0 || draft.length > 30 || Plausibility.isNamedAsTable(draft.name))
                || Stream.of(ChipFamily.values())
                        .anyMatch(family -> unit.mentions(List.of(family.telling()))
                                && (text.units().length < SNIPPET
                                        || (unit.mentions(family.tables())
                                                && unit.mentions(List.of(family.refresh())))))
                || unit.mentions("lut")
                || candidates.stream()
                        .anyMatch(each -> each.braces > 1
                                && each.numbers >= 8
                                && each.numbers < 2000
                                && each.dimensions.size() < 2);
    }

    /** The init lists that upload no table. */
    private List<Script> registerLists(List<Script> known) {
        List<Script> scripts = new ArrayList<>();
        for (Declaration list : unit.declarations()) {
            if (list.sequence
                    && InitLists.isNamedAsOne(list.name)
                    && known.stream().noneMatch(script -> script.holder() == list)
                    && unit.program().valueOf(list) instanceof Operand.Bytes bytes) {
                for (ChipFamily family : ChipFamily.values()) {
                    scripts.addAll(Tracker.of(
                            family,
                            list.name,
                            list,
                            new Span(0, text.units().length),
                            InitLists.whole(unit, bytes.array(), family)));
                }
            }
        }
        return scripts;
    }

    private InputException tooMuch(Declaration declaration) {
        return new InputException("line " + text.line(declaration.nameStart)
                + ": too many arrays here could be tables, or their constants expand too far");
    }

    private void consider(Declaration declaration, Language language) {
        boolean named = wanted.contains(declaration.name);
        if (declaration.holdsOthers) {
            return;
        }
        if (declaration.isHuge()) {
            boolean meant = !declaration.marker.isEmpty()
                    || (Plausibility.isNamedAsTable(declaration.name)
                            && !Plausibility.isNamedAsOther(declaration.name));
            boolean fewNumbers = declaration.plain && declaration.numbers < Declaration.MAX_TOKENS / 10;
            if (named || meant || (fewNumbers && Chips.isTableLength(declaration.numbers))) {
                skips.add(
                        declaration,
                        declaration.nameStart,
                        fewNumbers
                                ? Skipped.Reason.UNREADABLE
                                : meant ? Skipped.Reason.UNSUPPORTED : Skipped.Reason.UNLIKELY,
                        "it is over the limit of " + Declaration.MAX_TOKENS + " tokens for a table, with "
                                + Figures.count(declaration.numbers, "number")
                                + (fewNumbers ? " among its brackets" : ""));
            }
        } else if (named || TableArrays.isWorthEvaluating(declaration, text, language)) {
            if (candidates.size() == MAX_CANDIDATES) {
                throw tooMuch(declaration);
            }
            candidates.add(declaration);
        }
    }
}
