package dev.inklut.device.replay;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.device.virtual.Witness;
import dev.inklut.model.check.Severity;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Feeds a trace to an emulator, event by event, and notes what goes wrong. */
final class TracePlayer implements Witness {
    /** The commands that a busy chip takes: reads of its status, and those that do nothing. */
    private static final Set<Integer> WHILE_BUSY = Set.of(
            SsdCommand.READ_STATUS.code(),
            UcCommand.READ_STATUS.code(),
            SsdCommand.NO_OPERATION.code(),
            SsdCommand.END_OF_FRAME.code());

    /** Pictures are kept for as many refreshes as fill about this much. */
    private static final long MOST_PICTURE_BYTES = 400L << 20;

    final VirtualPanel chip;
    final List<ReplayedRefresh> steps = new ArrayList<>();

    private final Recording recording;
    private final GlassSize size;
    private final ReplayFindings remarks;
    private final RefreshRules rules;
    private final MissingRevertRule reverts = new MissingRevertRule();
    private final BusyPacing pacing;
    private final Map<Integer, Recording.Table> tableAt;
    private final boolean recordsResets;
    private final int[] writeLines = new int[2];
    private long pictureBytes;
    private Event now;
    private @Nullable Start started;
    private ReplayedRefresh.@Nullable Pictures planes;
    private boolean whole;
    private boolean awaitsBusy;
    private boolean toldOfSleep;
    private boolean toldOfDrive;
    private int railsLine;

    TracePlayer(Recording recording, GlassSize size, InkModel model, ReplayFindings remarks, boolean withPictures) {
        this.recording = recording;
        this.size = size;
        this.remarks = remarks;
        this.rules = new RefreshRules(remarks, model);
        this.chip = VirtualPanel.witnessed(
                Panel.of(
                        "the replayed panel",
                        recording.controller(),
                        size.margin() + size.width(),
                        size.height(),
                        Panel.BYTEWISE_HZ),
                model,
                this);
        this.pacing = new BusyPacing(chip, recording.events());
        this.tableAt = recording.uses().stream()
                .filter(Recording.Use::ran)
                .collect(Collectors.toMap(Recording.Use::line, Recording.Use::table));
        this.recordsResets = recording.events().stream().anyMatch(event -> event.kind == Event.Kind.RESET);
        this.pictureBytes =
                withPictures ? Math.min(MOST_PICTURE_BYTES, Runtime.getRuntime().maxMemory() / 3) : 0;
        this.now = recording.events().get(0);
    }

    void play() {
        for (Event event : recording.events()) {
            now = event;
            switch (event.kind) {
                case COMMAND -> command(event);
                case RESET -> reset();
                case PAUSE -> pacing.pause(event.ms);
                case WAIT -> pacing.waited();
                case BUSY -> measured(event.ms);
            }
        }
        reverts.tell(remarks);
        if (chip.areRailsOn() && !chip.isAsleep()) {
            remarks.add(
                    ReplayRule.RAILS_LEFT_ON, railsLine, "the rails are switched on here, and are still on at the end");
        }
    }

    private void reset() {
        chip.reset(2, 20);
        pacing.waited();
        whole = true;
        awaitsBusy = false;
        toldOfSleep = false;
    }

    private void command(Event event) {
        if (WHILE_BUSY.contains(event.code)) {
            return;
        }
        // Where RST was not recorded, it shows by what follows it.
        if (!recordsResets
                && (chip.isAsleep() || steps.isEmpty())
                && (recording.isSsd()
                        ? event.code == 0x12 || event.code == 0x01
                        : event.code <= 0x01 || event.code == 0x06)) {
            if (chip.isAsleep()) {
                reset();
            }
            whole = true;
        }
        pacing.before(event, name(), remarks);
        awaitsBusy = false;
        boolean wereOn = chip.areRailsOn();
        boolean awake = !chip.isAsleep();
        if (awake) {
            inspect(event);
        }
        chip.command(event.code, event.data());
        railsLine = wereOn ? railsLine : event.line;
        if (awake && chip.isAsleep() && chip.areRailsOn()) {
            remarks.add(ReplayRule.RAILS_LEFT_ON, event.line, "the chip is put to sleep with its rails still on");
        }
        Start start = started;
        started = null;
        pacing.sent(event, start != null && start.table() != null);
        if (start != null) {
            refreshed(start, event.line);
        }
    }

    private void inspect(Event event) {
        int length = event.data().length;
        if (recording.nameOf(event).isEmpty()) {
            remarks.add(
                    ReplayRule.UNKNOWN_COMMAND,
                    event.line,
                    name() + " is not known on the " + recording.controller().displayName());
        }
        if (recording.isTable(event.code) && length < recording.tableBytes()) {
            // A UC chip's tables are zeros after a reset, and some drivers count on that.
            boolean wholeGroups = !recording.isSsd()
                    && length > 0
                    && length % (recording.tableBytes() / recording.controller().groups()) == 0;
            remarks.add(
                    ReplayRule.TABLE_SHORT.finding(
                            wholeGroups ? Severity.WARNING : Severity.ERROR,
                            name() + " has " + length + " of its " + recording.tableBytes() + " bytes"),
                    event.line);
        }
        List<Integer> planeCodes = recording.isSsd() ? List.of(0x26, 0x24) : List.of(0x10, 0x13, 0x14, 0x15);
        if (planeCodes.contains(event.code)) {
            writeLines[planeCodes.indexOf(event.code) % 2] = event.line;
        }
    }

    @Override
    public void mistake(Mistake kind, String what) {
        switch (kind) {
            case ASLEEP -> {
                if (!toldOfSleep) {
                    remarks.add(
                            ReplayRule.WHILE_ASLEEP,
                            now.line,
                            name() + " is sent in deep sleep, as is all up to the next reset");
                }
                toldOfSleep = true;
            }
            case OVERRUN -> remarks.add(ReplayRule.WINDOW_OVERRUN, now.line, name() + " " + what);
            case ONE_TIME ->
                remarks.add(ReplayRule.ONE_TIME_MEMORY, now.line, name() + " burns the chip's one-time memory");
            case UNUSUAL -> remarks.add(ReplayRule.UNKNOWN_COMMAND, now.line, name() + " " + what);
            case RAILS_OFF, NO_TABLE -> {
                // Three colours have no use for table 21.
                Recording.Table table = tableAt.get(now.line);
                boolean spared = table != null
                        && kind == Mistake.NO_TABLE
                        && table.waveform().controller().isThreeColour();
                if (whole && !spared) {
                    remarks.add(
                            kind == Mistake.NO_TABLE ? ReplayRule.NO_TABLE : ReplayRule.RAILS_OFF,
                            now.line,
                            name() + " " + what);
                }
            }
            case BUSY, LENGTH -> {}
        }
    }

    @Override
    public void refresh(Start start) {
        started = start;
        pictureBytes -= 3L * Float.BYTES * size.width() * size.height();
        GrayImage oldPlane =
                pictureBytes > 0 ? size.crop(start.oldPlane().picture().get()) : null;
        planes = oldPlane == null
                ? null
                : new ReplayedRefresh.Pictures(
                        oldPlane, size.crop(start.newPlane().picture().get()), oldPlane);
    }

    private void refreshed(Start start, int line) {
        Recording.Table table = tableAt.get(line);
        if (table == null ? start.table() == null : !table.onlySetsOldPlane()) {
            rules.judge(start, table, line, whole, writeLines);
            reverts.ran(
                    table == null ? null : table.waveform(), line, chip.glass().worstVoltMs());
        }
        steps.add(new ReplayedRefresh(
                line,
                table,
                start.partial(),
                chip.busyLeftMs(),
                OptionalDouble.empty(),
                planes == null
                        ? null
                        : new ReplayedRefresh.Pictures(
                                planes.oldPlane(),
                                planes.newPlane(),
                                size.crop(chip.glass().snapshot()))));
        awaitsBusy = true;
        if (!toldOfDrive
                && table != null
                && steps.size() > 1
                && !table.waveform().controller().isThreeColour()
                && chip.glass().worstVoltMs() >= Bench.BUILD_UP_VOLT_MS) {
            toldOfDrive = true;
            remarks.add(
                    ReplayRule.DRIVE_BUILDS_UP,
                    line,
                    "after " + steps.size() + " refreshes, net drive has built up to "
                            + Figures.number(chip.glass().worstVoltMs(), 0) + " V·ms");
        }
    }

    private void measured(double ms) {
        if (awaitsBusy) {
            ReplayedRefresh last = steps.remove(steps.size() - 1);
            steps.add(new ReplayedRefresh(
                    last.line(),
                    last.table(),
                    last.partial(),
                    last.predictedBusyMs(),
                    OptionalDouble.of(ms),
                    last.pictures()));
        }
        awaitsBusy = false;
        pacing.waited();
    }

    private String name() {
        return "command " + Figures.hex(now.code)
                + recording.nameOf(now).map(name -> " (" + name + ")").orElse("");
    }
}
