package dev.inklut.device.bus.spi;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import dev.inklut.device.DeviceException;
import dev.inklut.device.bus.Bus;
import dev.inklut.device.panel.BusyTimes;
import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Pins;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;

/** A panel on a Raspberry Pi's own pins, through Pi4J. */
public final class SpiBus implements Bus {
    /** The kernel refuses a longer transfer. */
    private static final int MAX_TRANSFER = 4096;

    private final Context pi4j;
    private final Spi spi;
    private final DigitalOutput dc;
    private final DigitalOutput reset;
    private final DigitalInput busy;
    private final boolean busyHigh;
    private final Timebase time;
    private final int longestTransfer;
    private double commandMs;

    /** Whether the last thing was a command, which BUSY may have yet to answer. */
    private boolean rising;

    /** Time, which a test replaces with an emulator's. */
    public interface Timebase {
        /** The real thing. */
        Timebase REAL = new Timebase() {
            @Override
            public double nowMs() {
                return System.nanoTime() / 1e6;
            }

            @Override
            public void sleep(int ms) {
                double until = nowMs() + ms;
                while (nowMs() < until) {
                    LockSupport.parkNanos((long) ((until - nowMs()) * 1e6));
                }
            }
        };

        double nowMs();

        void sleep(int ms);
    }

    /** Takes over a Pi4J context that has providers for SPI and for digital pins. */
    public SpiBus(Context pi4j, Panel panel, boolean busyHigh, Timebase time) {
        Pins pins = panel.pins();
        this.pi4j = pi4j;
        this.busyHigh = busyHigh;
        this.time = time;
        this.longestTransfer = panel.clockHz() <= Panel.BYTEWISE_HZ ? 1 : MAX_TRANSFER;
        if (pins.power() >= 0) {
            output(pi4j, "power", pins.power());
        }
        this.dc = output(pi4j, "dc", pins.dc());
        this.reset = output(pi4j, "reset", pins.reset());
        this.busy = pi4j.create(DigitalInput.newConfigBuilder(pi4j)
                .id("busy")
                .address(pins.busy())
                // A loose wire then reads as a chip that never answers, and picks up no hum.
                .pull(busyHigh ? PullResistance.PULL_DOWN : PullResistance.PULL_UP)
                .build());
        this.spi = pi4j.create(Spi.newConfigBuilder(pi4j)
                .id("spi")
                .bus(pins.spiBus())
                .chipSelect(SpiChipSelect.getByNumber(pins.chipSelect()))
                .mode(SpiMode.MODE_0)
                .baud(panel.clockHz())
                .build());
    }

    private static DigitalOutput output(Context pi4j, String id, int pin) {
        return pi4j.create(DigitalOutput.newConfigBuilder(pi4j)
                .id(id)
                .address(pin)
                .initial(DigitalState.HIGH)
                .build());
    }

    @Override
    public void reset(int lowMs, int highMs) {
        reset.high();
        time.sleep(highMs);
        reset.low();
        time.sleep(lowMs);
        reset.high();
        time.sleep(highMs);
        commandMs = time.nowMs();
        rising = false;
    }

    @Override
    public void command(int code, byte[] data) {
        dc.low();
        write(new byte[] {(byte) code});
        dc.high();
        write(data);
        commandMs = time.nowMs();
        rising = true;
    }

    @Override
    public void pause(int ms) {
        rising = false;
        time.sleep(ms);
    }

    @Override
    public OptionalDouble awaitIdle(int sliceMs) {
        double until = time.nowMs() + sliceMs;
        // A wait that starts late may have missed a short refresh.
        boolean seenBusy = time.nowMs() - commandMs > BusyTimes.RISE_MS;
        while (true) {
            time.sleep(1);
            boolean isBusy = busy.isHigh() == busyHigh;
            seenBusy |= isBusy;
            rising &= !seenBusy && time.nowMs() - commandMs < BusyTimes.RISE_MS;
            if (!isBusy && !rising) {
                return OptionalDouble.of(seenBusy ? time.nowMs() - commandMs : 0);
            }
            if (isBusy && time.nowMs() >= until) {
                return OptionalDouble.empty();
            }
        }
    }

    @Override
    public void holdReset() {
        reset.low();
    }

    @Override
    public void close() {
        pi4j.shutdown();
    }

    private void write(byte[] bytes) {
        for (int from = 0; from < bytes.length; from += longestTransfer) {
            int length = Math.min(longestTransfer, bytes.length - from);
            // Pi4J reports a failed transfer by its result, and throws nothing.
            if (spi.write(bytes, from, length) != length) {
                throw new DeviceException("the kernel refused an SPI transfer of " + length
                        + " bytes; spidev's bufsiz may be set below 4096");
            }
        }
    }
}
