package dev.inklut.app.cli;

import dev.inklut.device.bus.bridge.SerialPorts;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "ports",
        description = "List the serial ports. Boards that run Inklut's bridge firmware are marked.",
        footer = "%nExample:%n  inklut ports --no-probe")
final class PortsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--no-probe",
            description = "Do not ask USB ports whether they are bridges; asking resets many boards.")
    private boolean noProbe;

    PortsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<SerialPorts.Port> ports = SerialPorts.list();
        for (SerialPorts.Port port : ports) {
            Optional<String> bridge = port.usb() && !noProbe ? SerialPorts.probe(port.path()) : Optional.empty();
            terminal.say("serial:" + port.path() + "  " + port.description()
                    + bridge.map(name -> "  [Inklut bridge: " + name + "]").orElse(""));
        }
        if (ports.isEmpty()) {
            terminal.tell("no serial port was found; check that the cable carries data");
        }
        return Cli.DONE;
    }
}
