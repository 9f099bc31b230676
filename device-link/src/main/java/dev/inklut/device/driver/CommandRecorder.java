package dev.inklut.device.driver;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.ForwardingBus;
import dev.inklut.device.panel.Mode;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Window;
import dev.inklut.model.command.Event;
import dev.inklut.model.waveform.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Has a driver do one thing at a time, each from a chip that was just reset, and notes what it sends. */
public final class CommandRecorder {
    private final Panel panel;
    private final Driver driver;
    private final List<Event> sent = new ArrayList<>();

    /** What was sent for one thing, and whether the rails are on after it. */
    public record Take(List<Event> events, boolean railsOn) {}

    /** Connects a driver to a stand-in for the chip. */
    public CommandRecorder(Panel panel, Bus standIn, Function<Bus, Driver> connect) {
        this.panel = panel;
        this.driver = connect.apply(new Tape(standIn));
        driver.confirm();
    }

    public Take init() {
        return take(driver::wake);
    }

    public Take rails(boolean on) {
        return take(() -> driver.switchRails(on));
    }

    public Take sleep() {
        return take(() -> {
            driver.powerOn();
            sent.clear();
            driver.sleep();
        });
    }

    /** A refresh in one of the OTP's modes. Only a partial one and four grays read the old plane. */
    public Take display(Mode mode, Planes planes) {
        if (mode == Mode.PARTIAL) {
            return take(() -> driver.turn(planes));
        }
        return take(() -> driver.display(mode, mode == Mode.GRAY4 ? planes : planes.newImage(), Window.ram(panel)));
    }

    public Take run(Waveform table, Planes planes) {
        return take(() -> driver.run("", table, planes));
    }

    private Take take(Runnable work) {
        driver.wake();
        driver.powerOff();
        // What follows must not count on a register that another take may have changed.
        driver.held.clear();
        sent.clear();
        work.run();
        return new Take(List.copyOf(sent), driver.railsOn);
    }

    private final class Tape extends ForwardingBus {
        Tape(Bus next) {
            super(next);
        }

        @Override
        public void reset(int lowMs, int highMs) {
            sent.add(Event.of(Event.Kind.RESET, 0, 0));
            super.reset(lowMs, highMs);
        }

        @Override
        public void command(int code, byte[] data) {
            sent.add(Event.command(0, code, data));
            super.command(code, data);
        }

        @Override
        public void pause(int ms) {
            sent.add(Event.of(Event.Kind.PAUSE, 0, ms));
            super.pause(ms);
        }

        @Override
        public OptionalDouble awaitIdle(int sliceMs) {
            OptionalDouble busyMs = super.awaitIdle(sliceMs);
            busyMs.ifPresent(unused -> sent.add(Event.of(Event.Kind.WAIT, 0, 0)));
            return busyMs;
        }
    }
}
