package dev.inklut.model.chip;

import dev.inklut.model.waveform.Field;
import dev.inklut.model.waveform.Group;
import dev.inklut.model.waveform.Rail;
import dev.inklut.model.waveform.Register;
import dev.inklut.model.waveform.Row;
import dev.inklut.model.waveform.Scale;
import dev.inklut.model.waveform.Setting;
import java.util.ArrayList;
import java.util.List;

/** The UC8179 and its relatives: the tables of commands 20 to 24, 42 bytes each. No setting is among the bytes. */
final class Uc8179 extends Chip {
    private static final int GROUPS = 7;
    private static final int LENGTH = 210;
    private static final List<Integer> ROW_OF_TABLE = List.of(Row.VCOM, 3, 1, 2, 0);
    private static final List<String> TABLE_NAMES = List.of("vcom", "ww", "kw", "wk", "kk");
    private static final List<Integer> HZ = List.of(5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200);
    private static final Scale RATES = Scale.EMPTY.with(0, 0xF, 1, HZ::get);
    private static final Scale POSITIVE = Scale.EMPTY.with(0, 0x3F, 1, code -> 2.4 + 0.2 * code);

    Uc8179() {
        super(
                List.of(
                        new Register(Setting.VSH1, "VDH", POSITIVE, 0x3F),
                        new Register(Setting.VSH2, "VDHR", POSITIVE, 0x03),
                        new Register(Setting.VSL, "VDL", Scale.EMPTY.with(0, 0x3F, 1, code -> -2.4 - 0.2 * code), 0x3F),
                        new Register(
                                Setting.VCOM, "VCOM", Scale.EMPTY.with(0, 0x4F, 1, code -> -0.1 - 0.05 * code), 0x30),
                        new Register(Setting.FRAME_RATE, "PLL", RATES, 0x06)),
                layOut());
    }

    private static List<Line> layOut() {
        List<Line> lines = new ArrayList<>();
        for (int table = 0; table < Row.COUNT; table++) {
            int row = ROW_OF_TABLE.get(table);
            String section = "Command 2" + table + ", " + Row.name(row) + ": rails, TP A, B, C, D, repeat";
            for (int group = 0; group < GROUPS; group++) {
                List<Field> fields = new ArrayList<>(List.of(new Fields.Rails(row, group)));
                for (int phase = 0; phase < Group.PHASES; phase++) {
                    fields.add(new Fields.Frames(row, group, phase));
                }
                fields.add(new Fields.Runs(row, group));
                lines.add(new Line(section, TABLE_NAMES.get(table), "group " + group, fields));
            }
        }
        return lines;
    }

    @Override
    public List<Wiring> wiring() {
        return List.of(
                new Wiring(Setting.VSH1, 0x01, 2, 0x3F),
                new Wiring(Setting.VSL, 0x01, 3, 0x3F),
                new Wiring(Setting.VSH2, 0x01, 4, 0x3F),
                new Wiring(Setting.VCOM, 0x82, 0, 0x7F),
                new Wiring(Setting.FRAME_RATE, 0x30, 0, 0x0F));
    }

    @Override
    public String id() {
        return "uc8179";
    }

    @Override
    public int groups() {
        return GROUPS;
    }

    @Override
    public boolean sharesTiming() {
        return false;
    }

    @Override
    public int minRuns() {
        return 0;
    }

    @Override
    public boolean hasPairs() {
        return false;
    }

    @Override
    public Scale rates() {
        return RATES;
    }

    @Override
    public String railName(int row, Rail rail) {
        return switch (rail) {
            case VSS -> row == Row.VCOM ? "DC" : "GND";
            case VSH1 -> "VDH";
            case VSL -> "VDL";
            case VSH2 -> row == Row.VCOM ? "FLOAT" : "VDHR";
        };
    }

    @Override
    public boolean defines(int row, Rail rail) {
        return true;
    }

    @Override
    public List<Integer> lengths() {
        return List.of(LENGTH);
    }

    @Override
    public int usualLength() {
        return LENGTH;
    }
}
