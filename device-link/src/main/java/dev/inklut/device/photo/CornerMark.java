package dev.inklut.device.photo;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.util.List;
import java.util.stream.IntStream;

/** A QR code in a corner of a chart. Its text names the chart and the corner, in at most 20 capitals and digits. */
public final class CornerMark {
    static final String PREFIX = "INK";
    private static final int CODE = 21;
    private static final int QUIET = 2;
    private static final int MODULES = CODE + 2 * QUIET;

    final String text;

    private final ByteMatrix code;
    private final int left;
    private final int top;
    private final int module;

    private CornerMark(String text, int left, int top, int module) {
        this.text = text;
        this.left = left + QUIET * module;
        this.top = top + QUIET * module;
        this.module = module;
        try {
            this.code = Encoder.encode(text, ErrorCorrectionLevel.M).getMatrix();
        } catch (WriterException e) {
            throw new IllegalStateException(e);
        }
    }

    /** How many pixels a mark takes, if each of its squares has a side of {@code module} pixels. */
    public static int side(int module) {
        return MODULES * module;
    }

    /** The four marks of a picture. Each has the chart's name, and then the number of its corner. */
    public static List<CornerMark> inCorners(String chart, int width, int height, int module) {
        int band = side(module);
        return IntStream.range(0, 4)
                .mapToObj(corner -> new CornerMark(
                        PREFIX + chart + corner, corner % 2 * (width - band), corner / 2 * (height - band), module))
                .toList();
    }

    /** The place on the panel of a point of the code, in modules. */
    private ImagePoint at(double column, double line) {
        return new ImagePoint(left + column * module, top + line * module);
    }

    /** The middles of the three finder patterns, in the order that the reader gives them. */
    List<ImagePoint> finders() {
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
