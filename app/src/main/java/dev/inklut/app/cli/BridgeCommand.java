package dev.inklut.app.cli;

import dev.inklut.device.link.Link;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bridge",
        description = "Let another computer drive this one's panel, over standard input and output.",
        footer =
                "%nExample, from another computer:%n  inklut trial gray.json --link pipe:\"ssh pi inklut bridge --link spi\"")
final class BridgeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--link",
            paramLabel = "LINK",
            description = "The link behind the bridge: virtual (the default), spi or serial:PORT.")
    private String link = "virtual";

    BridgeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Link.parse(link).serve(terminal.in(), terminal.out());
        return Cli.DONE;
    }
}
