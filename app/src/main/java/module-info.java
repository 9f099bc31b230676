import org.jspecify.annotations.NullMarked;

/** The editor and the command line. It exports nothing; the launchers put it on the class path. */
@NullMarked
open module dev.inklut.app {
    requires dev.inklut.device;
    requires atlantafx.base;
    requires com.fasterxml.jackson.databind;
    requires info.picocli;
    requires io.github.javadiffutils;
    requires java.desktop;
    requires javafx.controls;
    requires javafx.fxml;

    provides System.LoggerFinder with
            dev.inklut.app.diagnostics.Diagnostics;
}
