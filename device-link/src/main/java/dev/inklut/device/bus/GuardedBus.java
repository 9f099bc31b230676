package dev.inklut.device.bus;

import dev.inklut.device.DeviceException;
import dev.inklut.model.text.Figures;
import java.util.Set;

/** The one guard between every driver and every link: it refuses the commands that burn one-time memory. */
public final class GuardedBus extends ForwardingBus {
    private final Set<Integer> forbidden;

    /** Passes on all but the forbidden commands. */
    public GuardedBus(Bus next, Set<Integer> forbidden) {
        super(next);
        this.forbidden = Set.copyOf(forbidden);
    }

    @Override
    public void command(int code, byte[] data) {
        if (forbidden.contains(code & 0xFF)) {
            throw new DeviceException("refused to send command 0x" + Figures.hex(code)
                    + ": it burns the controller's OTP (one-time memory), which cannot be undone");
        }
        super.command(code, data);
    }
}
