package dev.inklut.device.photo;

import static java.util.Objects.requireNonNull;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.Result;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import dev.inklut.device.picture.GrayImage;
import dev.inklut.model.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the chart in a photo by its marks. The reader takes one code at a time, so it is shown overlapping tiles. */
public final class ChartLocator {
    private static final int TILE = 320;

    /** A mark that is too small for a tile of this share of the photo belongs to a chart too small to measure. */
    private static final double SMALLEST_TILE = 0.13;

    private final GrayImage photo;
    private final Map<String, List<ImagePoint>> found = new TreeMap<>();

    /** Searches a photo until it has the four marks of a chart, or has looked everywhere. */
    public ChartLocator(GrayImage photo) {
        this.photo = photo;
        double whole = Math.min(photo.width(), photo.height());
        for (double side = whole; side > whole * SMALLEST_TILE && found.size() < 4; side /= 1.4) {
            search(side);
        }
    }

    /** The name of the chart that the photo shows, if any mark could be read. */
    public Optional<String> chart() {
        return found.keySet().stream()
                .findFirst()
                .map(text -> text.substring(CornerMark.PREFIX.length(), text.length() - 1));
    }

    /**
     * Where a chart lies in the photo.
     *
     * @param remedy what the user can do if too few of its marks were read
     */
    public Homography locate(List<CornerMark> wanted, String remedy) {
        List<CornerMark> marks =
                wanted.stream().filter(mark -> found.containsKey(mark.text)).toList();
        if (marks.isEmpty()) {
            throw new InputException("no chart was found: the photo is blurred, or is not of the chart; " + remedy);
        }
        if (marks.size() < 3) {
            throw new InputException("only " + marks.size()
                    + " of the chart's 4 marks could be read: the photo is cropped, blurred or has glare; " + remedy);
        }
        return new Homography(
                marks.stream().flatMap(mark -> mark.finders().stream()).toList(),
                marks.stream()
                        .flatMap(mark -> requireNonNull(found.get(mark.text)).stream())
                        .toList());
    }

    private void search(double side) {
        List<ImagePoint> tiles = new ArrayList<>();
        for (double top = -side / 8; top < photo.height() - side / 2; top += side / 3) {
            for (double left = -side / 8; left < photo.width() - side / 2; left += side / 3) {
                tiles.add(new ImagePoint(left, top));
            }
        }
        tiles.parallelStream()
                .flatMap(tile -> read(tile.x(), tile.y(), side).stream())
                .forEachOrdered(mark -> found.put(mark.getKey(), mark.getValue()));
    }

    /** The text of the mark in a tile, with where its finder patterns lie. */
    private Optional<Map.Entry<String, List<ImagePoint>>> read(double left, double top, double side) {
        int size = (int) Math.min(TILE, 2 * side);
        double step = side / size;
        byte[] tile = new byte[size * size];
        for (int index = 0; index < tile.length; index++) {
            int line = index / size;
            // The square root is near enough to gamma for telling dark from light.
            tile[index] = (byte) (255
                    * Math.sqrt(photo.between(left + (index % size + 0.5) * step, top + (line + 0.5) * step)));
        }
        try {
            Result result = new QRCodeReader()
                    .decode(
                            new BinaryBitmap(new HybridBinarizer(
                                    new PlanarYUVLuminanceSource(tile, size, size, 0, 0, size, size, false))),
                            Map.of(DecodeHintType.TRY_HARDER, true));
            return !result.getText().matches(CornerMark.PREFIX + ".+[0-3]")
                    ? Optional.empty()
                    : Optional.of(Map.entry(
                            result.getText(),
                            Arrays.stream(result.getResultPoints())
                                    .limit(3)
                                    .map(point -> new ImagePoint(left + point.getX() * step, top + point.getY() * step))
                                    .toList()));
        } catch (ReaderException expected) {
            // Most tiles hold no mark.
            return Optional.empty();
        }
    }
}
