package dev.inklut.device.link;

import dev.inklut.device.bus.Bus;
import dev.inklut.device.bus.bridge.BridgeBus;
import dev.inklut.device.bus.bridge.BridgeServer;
import dev.inklut.device.bus.bridge.BridgeWire;
import dev.inklut.device.bus.bridge.ProcessWire;
import dev.inklut.device.bus.bridge.SerialPorts;
import dev.inklut.device.bus.spi.RaspberryPi;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.registry.Registration;
import dev.inklut.device.virtual.VirtualPanel;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Ink;
import dev.inklut.model.ink.InkModel;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The way to a panel. A link comes from the user alone, never from a document, since {@code pipe:} runs a command. */
public final class Link {
    /** The emulator. */
    public static final Link VIRTUAL = new Link("virtual");

    private static final System.Logger LOG = System.getLogger(Link.class.getName());

    private static final int SERIAL_PATIENCE_MS = 6000;
    private static final int PIPE_PATIENCE_MS = 11_000;

    private final String text;

    private Link(String text) {
        this.text = text;
    }

    /**
     * Reads {@code virtual}, {@code spi}, {@code serial:PORT} or {@code pipe:COMMAND}.
     *
     * @throws InputException if it is none of them
     */
    public static Link parse(String text) {
        if (!text.matches("virtual|spi|(serial|pipe):\\s*\\S.*")) {
            throw new InputException("'" + text + "' is not a link; use virtual, spi, serial:PORT or pipe:COMMAND");
        }
        return new Link(text);
    }

    /** Whether this is the emulator. */
    public boolean isVirtual() {
        return equals(VIRTUAL);
    }

    /**
     * Opens the link.
     *
     * @param ink how the glass behaves, if it is virtual
     * @throws dev.inklut.device.DeviceException with the remedy, if it cannot be opened
     */
    public Bus open(Panel panel, Ink ink) {
        LOG.log(
                System.Logger.Level.DEBUG,
                "opening {0} for {1}, with the {2}, at {3} Hz",
                text,
                panel.id(),
                panel.controller().displayName(),
                panel.clockHz());
        boolean busyHigh = Registration.of(panel).busyHigh();
        String target = text.substring(text.indexOf(':') + 1).strip();
        if (text.startsWith("serial:")) {
            return BridgeBus.open(SerialPorts.open(target), panel, busyHigh, SERIAL_PATIENCE_MS);
        }
        if (text.startsWith("pipe:")) {
            return BridgeBus.open(ProcessWire.open(target), panel, busyHigh, PIPE_PATIENCE_MS);
        }
        return isVirtual() ? VirtualPanel.of(panel, ink) : RaspberryPi.open(panel, busyHigh);
    }

    /** Has work done when the program ends, as on Ctrl-C, while this link can still be used. */
    public void beforeExit(Runnable work) {
        Thread hook = new Thread(work, "inklut-exit");
        if (text.startsWith("serial:")) {
            SerialPorts.beforeExit(hook);
        } else {
            Runtime.getRuntime().addShutdownHook(hook);
        }
    }

    /** Serves the bridge protocol on two streams, with this link behind it, until the input ends. */
    public void serve(InputStream in, OutputStream out) {
        try (BridgeWire wire = new BridgeWire("the host", in, out, () -> {})) {
            BridgeServer server =
                    new BridgeServer(wire, panel -> Registration.of(panel).guard(open(panel, InkModel.UNCALIBRATED)));
            beforeExit(server::abandon);
            server.serve();
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link link && link.text.equals(text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The text that {@link #parse} reads. */
    @Override
    public String toString() {
        return text;
    }
}
