package dev.inklut.device.photo;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import dev.inklut.device.panel.Panel;
import java.util.HexFormat;
import java.util.List;

/** A QR code in a corner of the chart. It names the chart's version, its panel and the corner. */
public final class Mark {
    public static final String PREFIX = "INK1 ";
    public static final int CODE = 21;
    public static final int QUIET = 2;
    public static final int MODULES = CODE + 2 * QUIET;

    public final String text;

    private final ByteMatrix code;
    private final int left;
    private final int top;
    private final int module;

    public Mark(Panel panel, int corner, int left, int top, int module) {
        int identity = (panel.controller().id() + " " + panel.viewWidth() + " " + panel.viewHeight()).hashCode();
        this.text = PREFIX + HexFormat.of().withUpperCase().toHexDigits(identity) + " " + corner;
        this.left = left + QUIET * module;
        this.top = top + QUIET * module;
        this.module = module;
        try {
            this.code = Encoder.encode(text, ErrorCorrectionLevel.M).getMatrix();
        } catch (WriterException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The place on the panel of a point of the code, in modules. */
    public Spot at(double column, double line) {
        return new Spot(left + column * module, top + line * module);
    }

    /** The middles of the three finder patterns, in the order that the reader gives them. */
    public List<Spot> finders() {
        return List.of(at(3.5, CODE - 3.5), at(3.5, 3.5), at(CODE - 3.5, 3.5));
    }

    public boolean isDark(int x, int y) {
        return x >= left
                && y >= top
                && x < left + CODE * module
                && y < top + CODE * module
                && code.get((x - left) / module, (y - top) / module) == 1;
    }
}
