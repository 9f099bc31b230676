import org.jspecify.annotations.NullMarked;

/** Runs waveforms on panels, real or emulated. */
@NullMarked
module dev.inklut.device {
    requires transitive dev.inklut.model;
    requires com.fasterxml.jackson.databind;
    requires com.fazecast.jSerialComm;
    requires com.pi4j;
    requires com.pi4j.plugin.gpiod;
    requires com.pi4j.plugin.linuxfs;
    requires java.desktop;
    requires com.google.zxing;
    requires hipparchus.core;
    requires metadata.extractor;

    exports dev.inklut.device;
    exports dev.inklut.device.bus;
    exports dev.inklut.device.link;
    exports dev.inklut.device.panel;
    exports dev.inklut.device.picture;
    exports dev.inklut.device.trial;
    exports dev.inklut.device.tune;
    exports dev.inklut.device.virtual;
    exports dev.inklut.device.firmware to
            dev.inklut.app;
    exports dev.inklut.device.host to
            dev.inklut.app;
    exports dev.inklut.device.photo to
            dev.inklut.app;
    exports dev.inklut.device.replay to
            dev.inklut.app;
    exports dev.inklut.device.camera to
            dev.inklut.app;
    exports dev.inklut.device.chart to
            dev.inklut.app;
    exports dev.inklut.device.bus.bridge to
            dev.inklut.app;

    uses dev.inklut.device.panel.PanelCatalog;
    uses dev.inklut.device.virtual.EmulatorCatalog;

    provides dev.inklut.device.panel.PanelCatalog with
            dev.inklut.device.registry.Registrations;
    provides dev.inklut.device.virtual.EmulatorCatalog with
            dev.inklut.device.registry.Registrations;
}
