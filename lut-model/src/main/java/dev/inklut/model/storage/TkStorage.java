package dev.inklut.model.storage;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.inklut.model.format.Entry;
import dev.inklut.model.format.Storage;
import dev.inklut.model.ink.KindGuess;
import dev.inklut.model.json.Json;
import dev.inklut.model.json.Node;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.text.SourceText;
import dev.inklut.model.waveform.Bytes;
import dev.inklut.model.waveform.Controller;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Kind;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Timing;
import dev.inklut.model.waveform.Waveform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The JSON of the Tk editor that Xteink X4 developers use: one 112-byte SSD1677 table, with one rate byte and no VCOM row. */
final class TkStorage implements Storage {
    static final String TELLING_KEY = "voltage_patterns";

    private static final Controller CHIP = Controllers.SSD1677;
    private static final int LENGTH = 112;
    private static final int PHASES = CHIP.groups() * Group.PHASES;

    private final SourceText text;
    private final Entry entry;

    TkStorage(String name, SourceText text, Node root) {
        this.text = text;
        Waveform waveform = Bytes.resize(Waveform.blank(CHIP, Kind.ABSOLUTE), LENGTH);
        Node patterns = root.get(TELLING_KEY).allow("0", "1", "2", "3");
        for (int row = 0; row < Row.PIXEL_ROWS; row++) {
            List<Node> rails = patterns.get(Integer.toString(row)).items(0, PHASES);
            for (int phase = 0; phase < rails.size(); phase++) {
                waveform = waveform.withRail(
                        row,
                        phase / Group.PHASES,
                        phase % Group.PHASES,
                        WaveformJson.rail(CHIP, row, rails.get(phase)));
            }
        }
        List<Node> groups = root.get("timing_groups").items(CHIP.groups(), CHIP.groups());
        int rates = root.get("frame_rate").integer(0, 0xFF);
        for (int group = 0; group < groups.size(); group++) {
            List<Integer> bytes = groups.get(group).items(5, 5).stream()
                    .map(item -> item.integer(0, 0xFF))
                    .toList();
            Timing timing = Timing.of(
                    bytes.subList(0, Group.PHASES), bytes.get(4) + 1, group % 2 == 0 ? rates >> 4 : rates & 0xF);
            waveform = waveform.withTiming(0, group, unused -> timing);
        }
        for (Register register : CHIP.registers()) {
            waveform = waveform.withSetting(
                    register.setting(),
                    root.get("voltages").get(register.name()).integer(0, 0xFF));
        }
        this.entry = Entry.of(name, waveform.withKind(KindGuess.of(name, waveform)));
    }

    @Override
    public List<Entry> entries() {
        return List.of(entry);
    }

    @Override
    public Waveform fit(Waveform waveform, Entry old) {
        Waveform fitted = Storage.super.fit(waveform, old);
        for (int group = 0; group < CHIP.groups(); group++) {
            int rateCode = waveform.timing(0, group % 2).rateCode();
            fitted = fitted.withTiming(0, group, timing -> timing.withRateCode(rateCode));
            for (int phase = 0; phase < Group.PHASES; phase++) {
                fitted = fitted.withRail(Row.VCOM, group, phase, Rail.VSS);
            }
        }
        return new Waveform(
                CHIP,
                fitted.kind(),
                fitted.rows(),
                fitted.settings(),
                old.waveform().reserved());
    }

    @Override
    public byte[] write(List<Entry> entries, Consumer<String> notices) {
        Map<String, String> before = values(entry.waveform());
        Map<String, String> after = values(entries.get(0).waveform());
        List<SourceText.Edit> edits = new ArrayList<>();
        try (JsonParser parser = Json.parser(text.units(), text.start())) {
            int lastEnd = 0;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path = parser.getParsingContext().pathAsPointer().toString();
                int start = text.start() + (int) parser.currentTokenLocation().getCharOffset();
                int end = start + parser.getTextLength() + (token == JsonToken.VALUE_STRING ? 2 : 0);
                if (token.isScalarValue() && !Objects.equals(before.get(path), after.get(path))) {
                    edits.add(new SourceText.Edit(start, end, requireNonNull(after.get(path))));
                }
                if (token.isScalarValue()) {
                    after.remove(path);
                    before.remove(path);
                } else if (token == JsonToken.END_ARRAY && path.startsWith("/" + TELLING_KEY + "/")) {
                    edits.add(new SourceText.Edit(lastEnd, lastEnd, rest(path, after)));
                }
                lastEnd = end;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.apply(edits);
    }

    /** The phases that a pattern left to padding, up to the last that now leaves ground. */
    private static String rest(String pattern, Map<String, String> unwritten) {
        List<String> rails = new ArrayList<>(IntStream.range(0, PHASES)
                .mapToObj(phase -> unwritten.get(pattern + "/" + phase))
                .filter(Objects::nonNull)
                .toList());
        String lead = rails.size() == PHASES ? "" : ", ";
        while (!rails.isEmpty() && rails.get(rails.size() - 1).equals("\"VSS\"")) {
            rails.remove(rails.size() - 1);
        }
        return rails.isEmpty() ? "" : lead + String.join(", ", rails);
    }

    /** Every value of the file as JSON text, by its pointer. */
    private static Map<String, String> values(Waveform waveform) {
        Map<String, String> values = new HashMap<>();
        for (int group = 0; group < CHIP.groups(); group++) {
            Timing timing = waveform.timing(0, group);
            for (int phase = 0; phase < Group.PHASES; phase++) {
                values.put(
                        "/timing_groups/" + group + "/" + phase,
                        timing.frames().get(phase).toString());
                for (int row = 0; row < Row.PIXEL_ROWS; row++) {
                    values.put(
                            "/" + TELLING_KEY + "/" + row + "/" + (group * Group.PHASES + phase),
                            "\"" + waveform.rail(row, group, phase) + "\"");
                }
            }
            values.put("/timing_groups/" + group + "/4", Integer.toString(timing.runs() - 1));
        }
        values.put(
                "/frame_rate",
                Integer.toString((waveform.timing(0, 0).rateCode() << 4)
                        | waveform.timing(0, 1).rateCode()));
        CHIP.registers()
                .forEach(register ->
                        values.put("/voltages/" + register.name(), Integer.toString(waveform.code(register))));
        return values;
    }
}
