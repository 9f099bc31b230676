package dev.inklut.device.bus.spi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Pins;
import dev.inklut.model.io.SafeFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Opens the SPI link, after looking for the usual reasons why it cannot be. */
public final class RaspberryPi {
    private RaspberryPi() {}

    public static Bus open(Panel panel, boolean busyHigh) {
        diagnose(Path.of("/"), panel.pins(), Files::isWritable);
        Context pi4j = null;
        try {
            // Pi4J's own shutdown hook would release the pins before the panel is asleep.
            pi4j = Pi4J.newContextBuilder()
                    .noAutoDetect()
                    .disableShutdownHook()
                    .add(
                            GpioDDigitalInputProvider.newInstance(),
                            GpioDDigitalOutputProvider.newInstance(),
                            LinuxFsSpiProvider.newInstance())
                    .build();
            return new SpiBus(pi4j, panel, busyHigh, SpiBus.Timebase.REAL);
        } catch (RuntimeException | LinkageError e) {
            if (pi4j != null) {
                pi4j.shutdown();
            }
            throw new DeviceException(
                    "the Pi's pins could not be opened (" + e.getMessage()
                            + "); another program may hold them, or the pin numbers may be wrong",
                    e);
        }
    }

    /** Throws the remedy for what is amiss on the system whose root folder this is. */
    static void diagnose(Path root, Pins pins, Predicate<Path> writable) {
        Path model = root.resolve("proc/device-tree/model");
        if (!Files.isReadable(model)
                || !new String(SafeFiles.read(model), StandardCharsets.ISO_8859_1).contains("Raspberry Pi")) {
            throw new DeviceException(
                    "the spi link needs a Raspberry Pi, and this is not one; from here, use --link pipe:\"ssh PI inklut bridge --link spi\" or serial:PORT");
        }
        String device = "dev/spidev" + pins.spiBus() + "." + pins.chipSelect();
        if (!Files.exists(root.resolve(device))) {
            throw new DeviceException("SPI is switched off: there is no /" + device
                    + "; run 'sudo raspi-config nonint do_spi 0' and reboot");
        }
        for (String needed : List.of(device, "dev/gpiochip0")) {
            if (Files.exists(root.resolve(needed)) && !writable.test(root.resolve(needed))) {
                throw new DeviceException(
                        "no permission for /" + needed + "; run 'sudo usermod -aG spi,gpio $USER' and log in again");
            }
        }
    }
}
