package dev.inklut.device.bus.bridge;

import dev.inklut.device.panel.Panel;
import dev.inklut.device.panel.Pins;
import dev.inklut.model.InputException;
import dev.inklut.model.layout.Controllers;
import dev.inklut.model.waveform.Controller;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** The numbers of the bridge protocol. docs/bridge-protocol.md describes it. */
final class Protocol {
    static final int VERSION = 1;
    static final String MAGIC = "INKLUT";
    static final int MAX_PAYLOAD = 240;
    /** How long an open bridge waits for the host before it holds the panel in reset. */
    static final int SILENCE_MS = 5000;

    static final int HELLO = 0x01;
    static final int OPEN = 0x02;
    static final int RUN = 0x03;
    static final int CLOSE = 0x04;

    static final int DONE = 0x80;
    static final int STILL_BUSY = 0x81;
    static final int NOT_OPEN = 0x82;
    static final int MALFORMED = 0x83;
    static final int FAILED = 0x84;

    static final int OP_COMMAND = 0x01;
    static final int OP_RESET = 0x02;
    static final int OP_PAUSE = 0x03;
    static final int OP_WAIT = 0x04;
    static final int OP_LONG_COPY = 0x05;
    static final int OP_HOLD_RESET = 0x06;
    static final int OP_COPY = 0x40;
    static final int OP_LITERAL = 0x80;

    static final int WINDOW = 256;
    static final int MIN_COPY = 3;

    private Protocol() {}

    /** The payload of OPEN. Firmware reads the BUSY level and the clock; the rest is for a bridge that is Inklut itself. */
    static byte[] open(Panel panel, boolean busyHigh) {
        Pins pins = panel.pins();
        byte[] id = panel.controller().id().getBytes(StandardCharsets.US_ASCII);
        ByteBuffer payload = ByteBuffer.allocate(15 + id.length);
        payload.order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) (busyHigh ? 1 : 0))
                .putInt(panel.clockHz())
                .putShort((short) panel.width())
                .putShort((short) panel.height());
        IntStream.of(pins.dc(), pins.reset(), pins.busy(), pins.power(), pins.spiBus(), pins.chipSelect())
                .forEach(pin -> payload.put((byte) pin));
        payload.put(id);
        return payload.array();
    }

    static Panel opened(ByteBuffer payload) {
        payload.get();
        int clockHz = payload.getInt();
        int width = payload.getShort();
        int height = payload.getShort();
        if (width < 8 || height < 8 || Math.max(width, height) > 1024) {
            throw new InputException("no panel is " + width + " x " + height);
        }
        Pins pins = Pins.WAVESHARE_HAT;
        for (String name : Pins.NAMES) {
            pins = pins.with(name, payload.get());
        }
        Controller controller =
                Controllers.byId(StandardCharsets.US_ASCII.decode(payload).toString());
        return Panel.of("the bridged panel", controller, width, height, clockHz).wired(pins, clockHz);
    }

    static ByteBuffer buffer(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
