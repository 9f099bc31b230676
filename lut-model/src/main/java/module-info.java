import org.jspecify.annotations.NullMarked;

/** Waveforms for e-paper controllers: their bytes, checks, prediction and files. Plain Java, without hardware or a display. */
@NullMarked
module dev.inklut.model {
    requires transitive org.jspecify;
    requires com.fasterxml.jackson.databind;
    requires org.apache.commons.csv;
    requires hipparchus.core;

    exports dev.inklut.model;
    exports dev.inklut.model.calibrate;
    exports dev.inklut.model.check;
    exports dev.inklut.model.cycle;
    exports dev.inklut.model.format;
    exports dev.inklut.model.ink;
    exports dev.inklut.model.layout;
    exports dev.inklut.model.solve;
    exports dev.inklut.model.waveform;
    exports dev.inklut.model.chip to
            dev.inklut.device,
            dev.inklut.app;
    exports dev.inklut.model.capture to
            dev.inklut.device,
            dev.inklut.app;
    exports dev.inklut.model.command to
            dev.inklut.device,
            dev.inklut.app;
    exports dev.inklut.model.trace to
            dev.inklut.device,
            dev.inklut.app;
    exports dev.inklut.model.io to
            dev.inklut.device,
            dev.inklut.app;
    exports dev.inklut.model.json to
            dev.inklut.device,
            dev.inklut.app;
    exports dev.inklut.model.text to
            dev.inklut.device,
            dev.inklut.app;

    uses dev.inklut.model.format.FileFormats;

    provides dev.inklut.model.format.FileFormats with
            dev.inklut.model.storage.BuiltInFormats;
}
