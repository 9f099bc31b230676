package dev.inklut.device.bus.bridge;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.inklut.device.DeviceException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Serial ports, through jSerialComm. */
public final class SerialPorts {
    private static final int BAUD = 115_200;
    private static final int PROBE_MS = 2500;
    private static final int PERMISSION_DENIED = 13;

    private SerialPorts() {}

    /** A port of this computer. */
    public record Port(String path, String description, boolean usb) {}

    public static List<Port> list() {
        return Arrays.stream(SerialPort.getCommPorts())
                .map(port -> new Port(port.getSystemPortPath(), port.getPortDescription(), port.getVendorID() > 0))
                .toList();
    }

    /** The name of the bridge on a port, if there is one. Asking opens the port, which resets many boards. */
    public static Optional<String> probe(String path) {
        try (BridgeWire wire = open(path)) {
            return Optional.of(BridgeBus.greet(wire, 0, PROBE_MS));
        } catch (DeviceException e) {
            return Optional.empty();
        }
    }

    public static BridgeWire open(String path) {
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw new DeviceException("there is no serial port " + path + "; 'inklut ports' lists them", e);
        }
        port.setComPortParameters(BAUD, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 0);
        if (!port.openPort(0)) {
            throw new DeviceException(
                    port.getLastErrorCode() == PERMISSION_DENIED
                            ? "no permission for " + path + "; run 'sudo usermod -aG dialout $USER' and log in again"
                            : path + " could not be opened; a serial monitor may be holding it");
        }
        return new BridgeWire(
                "the bridge on " + path,
                port.getInputStreamWithSuppressedTimeoutExceptions(),
                port.getOutputStream(),
                port::closePort);
    }

    /** Registers work to be done at exit while ports can still be written: the library closes them in a hook of its own. */
    public static void beforeExit(Thread work) {
        SerialPort.addShutdownHook(work);
    }
}
