package dev.inklut.device.firmware;

import dev.inklut.device.driver.CommandRecorder;
import dev.inklut.device.driver.Driver;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.chip.ChipCommand;
import dev.inklut.model.command.Event;
import dev.inklut.model.ink.InkModel;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Has our own driver work an emulator, to learn what a panel must be sent. */
final class Rehearsal {
    private Rehearsal() {}

    static CommandRecorder of(Panel panel) {
        return new CommandRecorder(
                panel,
                VirtualPanel.of(panel, InkModel.UNCALIBRATED),
                bus -> Registration.of(panel)
                        .connect(
                                panel,
                                bus,
                                new Driver.Setup(false, Clock.systemUTC(), done -> {}, (lut, planes) -> {})));
    }

    /** The last command of some code among events. */
    static Optional<Event> last(List<Event> events, ChipCommand command) {
        return events.stream().filter(event -> event.code == command.code()).reduce((earlier, later) -> later);
    }
}
