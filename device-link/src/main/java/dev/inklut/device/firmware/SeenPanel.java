package dev.inklut.device.firmware;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.device.panel.Traits;
import dev.inklut.device.replay.Replay;
import dev.inklut.model.InputException;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.RamSize;
import dev.inklut.model.chip.SsdBits;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.chip.UcBits;
import dev.inklut.model.chip.UcCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.text.Figures;
import dev.inklut.model.trace.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a panel by what its own driver sends before the first refresh. */
public final class SeenPanel {
    private static final int LONGEST_PAUSE_MS = 999;
    private static final int MOST_STEPS = 200;
    private static final int LONGEST_DATA = 255;

    /** Commands that belong to one refresh, or only read. Our driver sends its own. */
    private static final Set<ChipCommand> NOT_INIT = Set.of(
            SsdCommand.DATA_ENTRY_MODE,
            SsdCommand.X_WINDOW,
            SsdCommand.Y_WINDOW,
            SsdCommand.X_ADDRESS,
            SsdCommand.Y_ADDRESS,
            SsdCommand.UPDATE_SEQUENCE,
            SsdCommand.ACTIVATE,
            SsdCommand.WRITE_TEMPERATURE,
            SsdCommand.READ_TEMPERATURE,
            SsdCommand.READ_STATUS,
            SsdCommand.DEEP_SLEEP,
            SsdCommand.END_OPTION,
            SsdCommand.DISPLAY_OPTIONS,
            SsdCommand.FILL_OLD_PLANE,
            SsdCommand.FILL_NEW_PLANE,
            SsdCommand.NO_OPERATION,
            SsdCommand.END_OF_FRAME,
            UcCommand.POWER_OFF,
            UcCommand.DEEP_SLEEP,
            UcCommand.DATA_STOP,
            UcCommand.PARTIAL_WINDOW,
            UcCommand.PARTIAL_IN,
            UcCommand.PARTIAL_OUT,
            UcCommand.CASCADE,
            UcCommand.FORCE_TEMPERATURE,
            UcCommand.READ_STATUS,
            UcCommand.READ_REVISION,
            UcCommand.READ_TEMPERATURE,
            UcCommand.LUT_BORDER,
            UcCommand.LUT_SECOND_VCOM,
            UcCommand.REFRESH,
            UcCommand.AUTO_SEQUENCE);

    private static final Set<ChipCommand> BUSY_AFTER = Set.of(SsdCommand.SOFTWARE_RESET, UcCommand.POWER_ON);

    private final Chip chip;
    private final List<Event> own;
    private final boolean isSsd;
    private final boolean hasMargin;

    private SeenPanel(Panel usual, boolean hasMargin) {
        this.chip = (Chip) usual.controller();
        this.own = Rehearsal.of(usual).init().events();
        this.isSsd = chip.family() == ChipFamily.ONE_TABLE;
        this.hasMargin = hasMargin;
    }

    /**
     * The panel of a trace: its chip, its size, its init sequence with the voltages, and which way it is wired.
     *
     * @throws InputException if the trace has no refresh, or its chip is not one that Inklut drives
     */
    public static Panel of(String id, Recording recording, Replay replay) {
        recording.foreign().ifPresent(why -> {
            throw new InputException(why);
        });
        if (replay.steps().isEmpty()) {
            throw new InputException(
                    "the driver never refreshes the panel, so its init sequence is not known to be whole");
        }
        Panel usual = Panels.of(recording.controller());
        int refresh = replay.steps().get(0).line();
        List<Event> before = recording.events().stream()
                .takeWhile(event -> event.line < refresh)
                .toList();
        int reset = IntStream.range(0, before.size())
                .filter(at -> before.get(at).kind == Event.Kind.RESET)
                .max()
                .orElse(-1);
        SeenPanel seen = new SeenPanel(usual, replay.size().margin() > 0);
        List<Event> setUp = before.subList(reset + 1, before.size());
        int turned = seen.entryMode(setUp) ^ seen.entryMode(seen.own);
        boolean upsideDown = SsdBits.has(turned, SsdBits.Y_UP);
        boolean usesOtpPartial = replay.steps().stream().anyMatch(step -> step.table() == null && step.partial());
        // A driver that brings its own LUTs and its own VCOM says nothing for the OTP, which may be empty.
        boolean mayHaveOtp = !seen.isSsd
                || Rehearsal.last(setUp, SsdCommand.VCOM).isEmpty()
                || replay.steps().stream().anyMatch(step -> step.table() == null);
        return new Panel(
                id,
                usual.controller(),
                replay.size().width(),
                replay.size().height(),
                upsideDown ? 180 : 0,
                upsideDown != SsdBits.has(turned, SsdBits.X_UP),
                seen.steps(setUp),
                usual.pins(),
                usual.clockHz(),
                new Traits(
                        gates(setUp, recording, replay.size().height()), List.of(), usesOtpPartial, false, mayHaveOtp),
                null);
    }

    /** The lines that a UC chip is told of, where those are more than the glass has; else 0. */
    private static int gates(List<Event> setUp, Recording recording, int height) {
        return recording.isSsd()
                ? 0
                : Rehearsal.last(setUp, UcCommand.RESOLUTION)
                        .flatMap(event -> RamSize.ofResolution(event.data()))
                        .map(RamSize::height)
                        .filter(lines -> lines > height)
                        .orElse(0);
    }

    /** The directions in which an SSD chip's RAM is filled. */
    private int entryMode(List<Event> events) {
        int atPowerOn = SsdBits.X_UP | SsdBits.Y_UP;
        return isSsd
                ? Rehearsal.last(events, SsdCommand.DATA_ENTRY_MODE)
                        .map(event -> event.at(0, atPowerOn))
                        .orElse(atPowerOn)
                : atPowerOn;
    }

    private List<String> steps(List<Event> setUp) {
        List<String> steps = new ArrayList<>();
        for (Event event : setUp) {
            ChipCommand command = chip.family().command(event.code).orElse(null);
            boolean isInit = event.kind == Event.Kind.COMMAND
                    && (command == null || !NOT_INIT.contains(command))
                    && event.data().length <= LONGEST_DATA
                    && !chip.family().carriesPlane(event.code)
                    && !chip.family().tables().contains(event.code)
                    && !chip.family().programsOtp().contains(event.code);
            if (event.kind == Event.Kind.PAUSE && steps.isEmpty() && event.ms >= 1) {
                steps.add("pause " + Math.min(LONGEST_PAUSE_MS, Math.round(event.ms)));
            } else if (isInit) {
                String step = fitted(event, command).text();
                // A driver that sets itself up twice says nothing new the second time.
                if (!steps.contains(step)) {
                    steps.add(step);
                    steps.addAll(
                            command != null && BUSY_AFTER.contains(command) ? List.of("pause 10", "wait") : List.of());
                }
            }
        }
        if (isSsd) {
            steps.addAll(
                    hasMargin ? List.of("21 00 " + Figures.hex(SsdBits.FEWER_SOURCES), "window") : List.of("window"));
        } else if (Rehearsal.last(setUp, UcCommand.DATA_INTERVAL).isEmpty()) {
            Rehearsal.last(own, UcCommand.DATA_INTERVAL).map(Event::text).ifPresent(steps::add);
        }
        if (steps.size() > MOST_STEPS) {
            throw new InputException(
                    "the driver sends over " + MOST_STEPS + " different commands before its first refresh");
        }
        return steps;
    }

    /** Which LUT is played, and what a plane's bits mean, must be as our driver expects. */
    private Event fitted(Event event, @Nullable ChipCommand command) {
        byte[] data = event.data().clone();
        if (command == UcCommand.DATA_INTERVAL) {
            return Rehearsal.last(own, UcCommand.DATA_INTERVAL).orElse(event);
        }
        if (command == UcCommand.PANEL_SETTING && data.length > 0) {
            int ours =
                    Rehearsal.last(own, UcCommand.PANEL_SETTING).orElse(event).at(0, 0);
            data[0] = (byte) ((data[0] & ~UcBits.UPLOADED_TABLES) | (ours & UcBits.UPLOADED_TABLES));
        } else if (command == SsdCommand.RAM_OPTIONS && data.length > 0) {
            data[0] = 0;
        }
        return Event.command(event.line, event.code, data);
    }
}
