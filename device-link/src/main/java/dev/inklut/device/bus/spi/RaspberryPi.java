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
import dev.inklut.model.text.Names;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opens the SPI link, after looking for the usual reasons why it cannot be. */
public final class RaspberryPi {
    private static final String OR_BRIDGE =
            ", or attach the panel to a board with the bridge and use --link serial:PORT";
    private static final String OLD_LIBC =
            "the spi link needs glibc 2.33 for Pi4J's GPIO library, and this system's is older, as Bullseye's is; install Raspberry Pi OS Bookworm or later"
                    + OR_BRIDGE;

    private RaspberryPi() {}

    public static Bus open(Panel panel, boolean busyHigh) {
        diagnose(Path.of("/"), panel.pins(), Files::isWritable);
        diagnoseSystem(Path.of("/"), System.getProperty("os.arch"));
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
            throw new DeviceException(explain(e), e);
        }
    }

    /** A native library that does not load is no fault of the pins. */
    static String explain(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        Throwable deepest = causes.get(causes.size() - 1);
        if (causes.stream().anyMatch(cause -> String.valueOf(cause.getMessage()).contains("GLIBC_"))) {
            return OLD_LIBC;
        }
        return causes.stream().anyMatch(LinkageError.class::isInstance)
                ? "Pi4J's native library did not load (" + Names.oneLine(String.valueOf(deepest.getMessage()))
                        + "); it is unpacked into the temporary folder, which must allow programs to run" + OR_BRIDGE
                : "the Pi's pins could not be opened (" + deepest.getMessage()
                        + "); another program may hold them, or the pin numbers may be wrong";
    }

    /** Throws the remedy for a system that Pi4J cannot work on. */
    static void diagnoseSystem(Path root, String architecture) {
        // Pi4J passes the request of an ioctl as 64 bits, which a 32-bit C library reads from the wrong register.
        if (architecture.equals("arm")) {
            throw new DeviceException(
                    "the spi link needs a 64-bit system and a 64-bit Java, since Pi4J's SPI calls are wrong on 32 bits; install 64-bit Raspberry Pi OS, Bookworm or later (a Pi 3, Zero 2 or newer runs it)"
                            + OR_BRIDGE);
        }
        // Up to 2.33, the C library's file is named after its version.
        if (IntStream.range(17, 33)
                .anyMatch(minor -> Files.exists(root.resolve("lib/aarch64-linux-gnu/libc-2." + minor + ".so")))) {
            throw new DeviceException(OLD_LIBC);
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
