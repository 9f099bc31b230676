package dev.inklut.app.cli;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Panels;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.util.Iterator;

/** The ids that help texts and shell completion list, taken from where they are registered. */
final class KnownIds {
    private KnownIds() {}

    static final class OfControllers implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Controllers.ALL.stream().map(Controller::id).iterator();
        }
    }

    static final class OfPanels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Panels.ALL.stream().map(Panel::id).iterator();
        }
    }
}
