package dev.inklut.device.firmware;

import dev.inklut.device.driver.CommandRecorder;
import dev.inklut.device.driver.Planes;
import dev.inklut.device.panel.Panel;
import dev.inklut.model.chip.Chip;
import dev.inklut.model.chip.ChipFamily;
import dev.inklut.model.chip.SsdCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.waveform.Waveform;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What must be sent to upload a LUT and play it, once the planes are written. It is taken from our own driver.
 *
 * @param preparation has the chip load its VCOM from the OTP, which a reset leaves at 0; empty where there is no need
 * @param upload the LUT and its registers
 * @param refresh the command that plays it, and the wait
 * @param staysOn whether the high voltages are still on after that
 */
record LutUpload(
        List<Event> preparation,
        List<Event> upload,
        List<Event> railsOn,
        List<Event> refresh,
        boolean staysOn,
        List<Event> railsOff) {

    /** An SSD chip is given a sequence, is told to run it, and is waited for. */
    private static final int SEQUENCE_EVENTS = 3;

    static LutUpload of(Waveform lut, Panel panel) {
        CommandRecorder rehearsal = Rehearsal.of(panel);
        ChipFamily family = ((Chip) panel.controller()).family();
        List<Event> init = rehearsal.init().events();
        boolean loadsOtp = family == ChipFamily.ONE_TABLE
                && init.stream().anyMatch(event -> event.code == SsdCommand.ACTIVATE.code());
        List<Event> railsOn = rehearsal.rails(true).events();
        CommandRecorder.Take take = rehearsal.run(lut, new Planes(panel, pixel -> 0));
        List<Event> all = take.events();
        int first = IntStream.range(0, all.size())
                        .filter(at -> family.carriesPlane(all.get(at).code))
                        .max()
                        .orElseThrow()
                + 1;

        List<Event> events = all.subList(first, all.size());
        int on = indexOf(events, railsOn);
        int refresh = on < 0 ? lastSequence(events) : on + railsOn.size();
        return new LutUpload(
                loadsOtp ? init.subList(init.size() - SEQUENCE_EVENTS, init.size()) : List.of(),
                events.subList(0, on < 0 ? refresh : on),
                // Some drivers switch the high voltages on while they write the planes.
                indexOf(all, railsOn) < 0 ? List.of() : railsOn,
                events.subList(refresh, events.size()),
                take.railsOn(),
                rehearsal.rails(false).events());
    }

    /** Everything, from high voltages that are off until they are off again. */
    List<Event> whole() {
        return Stream.of(preparation, upload, railsOn, refresh, staysOn ? railsOff : List.<Event>of())
                .flatMap(List::stream)
                .toList();
    }

    private static int indexOf(List<Event> events, List<Event> run) {
        return Collections.indexOfSubList(
                events.stream().map(Event::text).toList(),
                run.stream().map(Event::text).toList());
    }

    private static int lastSequence(List<Event> events) {
        return events.stream().map(event -> event.code).toList().lastIndexOf(SsdCommand.ACTIVATE.code()) - 1;
    }
}
