package dev.inklut.app;

import dev.inklut.app.cli.Cli;
import dev.inklut.app.cli.Terminal;

/** Starts Inklut. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(Cli.run(Terminal.system(), args));
    }
}
