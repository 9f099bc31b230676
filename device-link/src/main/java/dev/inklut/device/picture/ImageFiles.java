package dev.inklut.device.picture;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import dev.inklut.model.InputException;
import dev.inklut.model.ink.Lightness;
import dev.inklut.model.io.StandardStreams;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Reads PNG and JPEG files of any size in little memory, upright and in linear light. */
public final class ImageFiles {
    private static final long MAX_PIXELS = 200_000_000;
    private static final double[] LINEAR = IntStream.range(0, 256)
            .mapToDouble(value -> Lightness.decode(value / 255.0))
            .toArray();

    private ImageFiles() {}

    /**
     * The relative luminance of a picture, thinned out to no less than {@code side} pixels along its longer side.
     *
     * @throws InputException if it cannot be read, or has over 200 megapixels
     */
    public static GrayImage luminance(Path file, int side) {
        Path source = StandardStreams.source(file);
        if (!Files.isRegularFile(source)) {
            throw new InputException(file + ": cannot be read: there is no such file");
        }
        try (ImageInputStream in = new FileImageInputStream(source.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new InputException(file + ": is not a PNG or JPEG picture");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
                if (pixels > MAX_PIXELS) {
                    throw new InputException(
                            file + ": has " + pixels / 1_000_000 + " megapixels, and Inklut reads at most 200");
                }
                int every = Math.max(1, Math.max(reader.getWidth(0), reader.getHeight(0)) / side);
                ImageReadParam param = reader.getDefaultReadParam();
                param.setSourceSubsampling(every, every, 0, 0);
                return upright(reader.read(0, param), orientation(source));
            } finally {
                reader.dispose();
            }
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new InputException(file + ": cannot be read as a picture: " + e.getMessage(), e);
        }
    }

    /** An image as the bytes of a PNG file. */
    public static byte[] png(BufferedImage image) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static int orientation(Path file) {
        try {
            ExifIFD0Directory exif =
                    ImageMetadataReader.readMetadata(file.toFile()).getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer tag = exif == null ? null : exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
            return tag == null || tag > 8 ? 1 : tag;
        } catch (ImageProcessingException | IOException e) {
            return 1;
        }
    }

    private static GrayImage upright(BufferedImage image, int orientation) {
        boolean transposed = orientation >= 5;
        boolean flipX = Set.of(2, 3, 7, 8).contains(orientation);
        boolean flipY = Set.of(3, 4, 6, 7).contains(orientation);
        return GrayImage.of(
                transposed ? image.getHeight() : image.getWidth(),
                transposed ? image.getWidth() : image.getHeight(),
                (x, y) -> {
                    int column = transposed ? y : x;
                    int line = transposed ? x : y;
                    return luminanceAt(
                            image,
                            flipX ? image.getWidth() - 1 - column : column,
                            flipY ? image.getHeight() - 1 - line : line);
                });
    }

    private static double luminanceAt(BufferedImage image, int x, int y) {
        ColorModel colors = image.getColorModel();
        int argb = image.getRGB(x, y);
        if (colors.getNumColorComponents() == 1) {
            // Java takes gray files for linear, though they are as gamma-encoded as any other.
            int gray = image.getRaster().getSample(x, y, 0) * 255 / ((1 << colors.getComponentSize(0)) - 1);
            return luminance((argb & 0xFF000000) | (0x010101 * gray));
        }
        return luminance(argb);
    }

    /** The relative luminance of an sRGB pixel with its alpha, lying on white. */
    public static double luminance(int argb) {
        double opaque = 0.2126 * LINEAR[(argb >> 16) & 0xFF]
                + 0.7152 * LINEAR[(argb >> 8) & 0xFF]
                + 0.0722 * LINEAR[argb & 0xFF];
        return 1 + (opaque - 1) * (argb >>> 24) / 255;
    }
}
