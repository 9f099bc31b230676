package dev.inklut.device.replay;

import static java.util.Objects.requireNonNull;

import dev.inklut.device.panel.BusyTimes;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.device.trial.Bench;
import dev.inklut.device.virtual.ChipProblem;
import dev.inklut.device.virtual.Inspector;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.device.virtual.Witness;
import dev.inklut.model.check.Severity;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.ink.InkModel;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Feeds a trace to an emulator, event by event, and notes what goes wrong. */
final class TracePlayer implements Inspector {
    /** The commands that a busy chip takes: reads of its status, and those that do nothing. */
    private static final Set<Integer> WHILE_BUSY = Set.of(
            SsdCommand.READ_STATUS.code(),
            UcCommand.READ_STATUS.code(),
            SsdCommand.NO_OPERATION.code(),
            SsdCommand.END_OF_FRAME.code());

    /** Pictures are kept for as many refreshes as fill about this much. */
    private static final long MOST_PICTURE_BYTES = 400L << 20;

    /** The rows of each pixel are kept for as many refreshes as fill this much, which is 160 of 800 by 480. */
    private static final long MOST_ROW_BYTES = 60L << 20;

    final VirtualPanel chip;
    final List<PlayedRefresh> played = new ArrayList<>();
    final List<ReplayedRefresh> steps = new ArrayList<>();

    private final Recording recording;
    private final GlassSize size;
    private final ReplayFindings remarks;
    private final RefreshRules rules;
    private final MissingRevertRule reverts = new MissingRevertRule();
    private final WindowFitRule windows;
    private final OldPlaneRule oldPlanes;
    private final SleepRule sleep;
    private final RailsRule rails;
    private final LostCommands lost;
    private final ChipFamily family;
    private final BusyPacing pacing;

    /** Where each command was last sent. */
    private final Map<Integer, Integer> lastLines = new HashMap<>();

    private final Map<Integer, Recording.Table> tableAt;
    private final boolean recordsResets;
    private final int[] writeLines = new int[2];
    private long pictureBytes;
    private Event now;
    private Witness.@Nullable Start started;
    private @Nullable OtpChoice otp;
    private ReplayedRefresh.@Nullable Pictures planes;
    private boolean whole;
    private boolean awaitsBusy;
    private boolean unpowered;
    private @Nullable PlaneWrite lastWrite;

    /** Whether data has gone astray since the last refresh, and whether it ever has. */
    private boolean astray;

    private boolean misdrawn;
    private boolean toldOfDrive;

    private int resetLine;

    TracePlayer(
            Recording recording,
            GlassSize size,
            InkModel model,
            ReplayFindings remarks,
            boolean withPictures,
            @Nullable GrayImage shown) {
        this.recording = recording;
        this.size = size;
        this.remarks = remarks;
        this.rules = new RefreshRules(remarks, model);
        this.chip = emulate(size.panel(recording.controller()), model, shown == null ? null : size.inRam(shown));
        this.rails = new RailsRule(chip, remarks);
        this.windows = new WindowFitRule(remarks);
        this.oldPlanes = new OldPlaneRule(remarks, chip.glass(), size, shown != null);
        this.sleep = new SleepRule(remarks);
        this.lost = new LostCommands((Chip) recording.controller());
        this.family = ((Chip) recording.controller()).family();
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
                case PAUSE -> {
                    pacing.pause(event.ms);
                    rails.pause(event.ms);
                }
                case CUT_OFF -> {}
                case WAIT -> pacing.waited();
                case STILL_BUSY -> stillBusy();
                case BUSY -> measured(event.ms);
            }
        }
        windows.close(0);
        windows.close(1);
        reverts.tell(remarks);
        if (now.kind != Event.Kind.CUT_OFF) {
            rails.end();
        }
    }

    /** How long a chip that Inklut lacks is busy is our guess, so its driver may be right to go on. */
    private void stillBusy() {
        if (recording.foreign().isEmpty()) {
            pacing.gaveUp();
        }
    }

    private void reset() {
        rails.before();
        chip.reset(2, 20);
        pacing.waited();
        whole = true;
        awaitsBusy = false;
        sleep.woke();
        resetLine = now.line;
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
            // A capture that begins while BUSY is active has missed the start.
            whole |= recording.events().get(0).kind != Event.Kind.WAIT;
        }
        rails.before();
        pacing.before(event, name(), remarks);
        awaitsBusy = false;
        if (!chip.isAsleep()) {
            inspect(event);
        }
        lastLines.put(event.code, event.line);
        chip.command(event.code, event.data());
        rails.after(event.line);
        Witness.Start start = started;
        started = null;
        pacing.sent(event, start != null && start.table() != null);
        if (unpowered) {
            // There is no refresh to wait for.
            pacing.waited();
            unpowered = false;
        }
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
        lost.in(event).ifPresent(this::tellOfLost);
        if (recording.isTable(event.code) && length < recording.tableBytes() && !isForeign(event.line)) {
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
    }

    private boolean isForeign(int uploadLine) {
        return recording.uses().stream()
                .anyMatch(use -> use.uploadLine() == uploadLine
                        && recording.ownerOf(use.table()).isPresent());
    }

    private void tellOfLost(ChipCommand command) {
        remarks.add(
                ReplayRule.COMMAND_AS_DATA,
                now.line,
                "command 0x" + Figures.hex(command.code()) + " (" + command.label() + ") is sent as data of " + name());
    }

    @Override
    public void playsOtp(OtpChoice choice) {
        otp = choice;
        choice.forcedCelsius()
                .ifPresent(celsius -> remarks.add(
                        ReplayRule.TEMPERATURE_FORCED,
                        lastLines.getOrDefault(choice.forcedBy().code(), now.line),
                        "the temperature is forced to " + Figures.celsius(celsius) + ", whatever the sensor says"));
    }

    @Override
    public void wrote(PlaneWrite write) {
        lastWrite = write;
        writeLines[write.old() ? 0 : 1] = now.line;
        windows.wrote(write, lastLines.getOrDefault(write.setBy().code(), now.line));
    }

    @Override
    public void plays(IntUnaryOperator rowAt) {
        Recording.Table table = tableAt.get(now.line);
        boolean factoryPartial = started != null && started.table() == null && started.partial();
        byte[] rows = size.rows(rowAt);
        oldPlanes.before(
                rows, table == null ? null : table.waveform(), factoryPartial, otp != null && otp.mayBePartial());
        boolean isKnown = table == null
                ? started != null && started.table() == null
                : !table.isIdlePass() && recording.ownerOf(table).isEmpty();
        if (isKnown
                && (played.size() + 1L) * size.width() * size.height()
                        <= Math.min(MOST_ROW_BYTES, Runtime.getRuntime().maxMemory() / 8)) {
            played.add(new PlayedRefresh(table, factoryPartial, rows));
        }
    }

    @Override
    public void playsColours(String why) {
        remarks.add(ReplayRule.THREE_COLOURS, now.line, "the glass is taken to have three colours, since " + why);
    }

    private void overran(String what) {
        PlaneWrite write = requireNonNull(lastWrite);
        int room = write.window().width() / 8 * write.window().height();
        lost.after(now, now.data().length - write.length() + room)
                .ifPresentOrElse(this::tellOfLost, () -> windows.overran(write.old(), now.line, name() + " " + what));
    }

    @Override
    public void report(ChipProblem kind, int culprit, String what) {
        switch (kind) {
            case ASLEEP -> sleep.unheard(now, name(), family);
            case OVERRUN -> overran(what);
            case ONE_TIME ->
                remarks.add(ReplayRule.ONE_TIME_MEMORY, now.line, name() + " burns the chip's OTP (one-time memory)");
            case UNUSUAL -> remarks.add(ReplayRule.UNKNOWN_COMMAND, now.line, name() + " " + what);
            case RAILS_OFF, NO_TABLE -> {
                unpowered |= kind == ChipProblem.RAILS_OFF;
                if (whole) {
                    remarks.add(
                            kind == ChipProblem.NO_TABLE ? ReplayRule.NO_TABLE : ReplayRule.RAILS_OFF,
                            now.line,
                            name() + " " + what);
                }
            }
            case PLANE_UNWRITTEN -> {
                if (whole && !astray && started != null && started.partial()) {
                    remarks.add(ReplayRule.PLANE_UNWRITTEN, now.line, what);
                }
            }
            case BUSY, LENGTH, BEYOND_GLASS, UNTIDY -> {}
            default -> {
                astray |= ReplayRule.of(kind).severity == Severity.ERROR;
                remarks.add(ReplayRule.of(kind), lastLines.getOrDefault(culprit, now.line), what);
            }
        }
    }

    @Override
    public void refresh(Witness.Start start) {
        started = start;
        otp = null;
        pictureBytes -= 3L * Float.BYTES * size.width() * size.height();
        GrayImage oldPlane =
                pictureBytes > 0 ? size.crop(start.oldPlane().picture().get()) : null;
        planes = oldPlane == null
                ? null
                : new ReplayedRefresh.Pictures(
                        oldPlane,
                        size.crop(start.newPlane().picture().get()),
                        new GlassPicture(oldPlane, new BitSet()));
    }

    private void refreshed(Witness.Start start, int line) {
        Recording.Table table = tableAt.get(line);
        // Where the cause is known, its symptoms are not told as well.
        boolean[] explained = {windows.close(0) || astray, windows.close(1) || astray};
        misdrawn |= explained[0] || explained[1];
        astray = false;
        if (!misdrawn) {
            boolean oldIsFresh = !steps.isEmpty()
                    && writeLines[0] > steps.get(steps.size() - 1).line();
            oldPlanes.after(oldIsFresh ? writeLines[0] : line, writeLines[0] == 0 || writeLines[0] > resetLine);
            if (whole) {
                oldPlanes.tellOfUnknownGlass(line);
            }
        }
        if (table == null ? start.table() == null : !table.isIdlePass()) {
            rules.judge(start, table, line, whole, writeLines, explained);
            reverts.ran(
                    table == null ? null : table.waveform(), line, chip.glass().worstVoltMs());
        }
        steps.add(new ReplayedRefresh(
                line,
                table,
                start.partial(),
                otp,
                chip.busyLeftMs(),
                OptionalDouble.empty(),
                planes == null
                        ? null
                        : new ReplayedRefresh.Pictures(
                                planes.oldPlane(), planes.newPlane(), GlassPicture.of(chip.glass(), size))));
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
            Recording.Table table = last.table();
            if (ms < BusyTimes.leastMs(table == null ? null : table.waveform())) {
                remarks.add(
                        ReplayRule.BUSY_TOO_SHORT,
                        last.line(),
                        "BUSY lasted " + Figures.ms(ms) + ", which is far too short for this refresh");
            }
            steps.add(last.measured(ms));
        }
        awaitsBusy = false;
        pacing.waited();
    }

    private String name() {
        return "command 0x" + Figures.hex(now.code)
                + recording.nameOf(now).map(name -> " (" + name + ")").orElse("");
    }
}
