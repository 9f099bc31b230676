package dev.inklut.model.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The shades that pixels have from page to page. The pages repeat, and pixels with the same shades on all of them count as one history. */
public final class PageHistories {
    /** With this many, {@link #every} has four pages of four shades, and two of sixteen. */
    private static final int MOST_OF_EVERY = 256;

    /** By page, and then by history. */
    private final List<byte[]> pages;

    private final int[] ofPixel;

    private PageHistories(List<byte[]> pages, int[] ofPixel) {
        this.pages = pages;
        this.ofPixel = ofPixel;
    }

    /** Every history that a few pages can give, as changing text has them. A history's number has a digit for each page, the first page's last. */
    public static PageHistories every(int shades) {
        int period = 1;
        int count = shades;
        while (count * shades <= MOST_OF_EVERY) {
            count *= shades;
            period++;
        }
        List<byte[]> pages = new ArrayList<>();
        for (int page = 0, digit = 1; page < period; page++, digit *= shades) {
            byte[] shadeOf = new byte[count];
            for (int history = 0; history < count; history++) {
                shadeOf[history] = (byte) (history / digit % shades);
            }
            pages.add(shadeOf);
        }
        return new PageHistories(pages, IntStream.range(0, count).toArray());
    }

    /** The histories in some pictures of one size, each of which gives the shade of every pixel. */
    public static PageHistories of(List<byte[]> pictures) {
        int[] ofPixel = new int[pictures.get(0).length];
        int count = 1;
        for (byte[] picture : pictures) {
            int[] split = new int[count * CyclePlan.MOST_SHADES];
            count = 0;
            for (int pixel = 0; pixel < ofPixel.length; pixel++) {
                int key = ofPixel[pixel] * CyclePlan.MOST_SHADES + picture[pixel];
                if (split[key] == 0) {
                    split[key] = ++count;
                }
                ofPixel[pixel] = split[key] - 1;
            }
        }
        List<byte[]> pages = new ArrayList<>();
        for (byte[] picture : pictures) {
            byte[] shadeOf = new byte[count];
            for (int pixel = 0; pixel < ofPixel.length; pixel++) {
                shadeOf[ofPixel[pixel]] = picture[pixel];
            }
            pages.add(shadeOf);
        }
        return new PageHistories(pages, ofPixel);
    }

    /** How many different histories there are. */
    public int count() {
        return pages.get(0).length;
    }

    /** After how many pages they repeat. */
    public int period() {
        return pages.size();
    }

    /** The history that a pixel of the pictures has. */
    public int ofPixel(int pixel) {
        return ofPixel[pixel];
    }

    /** The shade that a history has on a page. The first page is 1. */
    public int shade(int history, int page) {
        return shadesOn(page)[history];
    }

    byte[] shadesOn(int page) {
        return pages.get((page - 1) % pages.size());
    }
}
