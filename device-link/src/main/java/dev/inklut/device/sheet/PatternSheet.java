package dev.inklut.device.sheet;

import dev.inklut.device.panel.Window;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Shades to draw patterns in, with a small block font that needs no fonts installed. */
public final class PatternSheet {
    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    /** Five lines of three pixels for each letter, an octal digit a line. */
    private static final List<String> GLYPHS = List.of(
            ("25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 57755 65555 25552 65644 25563 65655 "
                            + "34216 72222 55557 55552 55775 55255 55222 71247 75557 26227 61247 61216 55711 74616 34757 71222 75757 75716")
                    .split(" ", -1));

    public final int width;
    public final int height;
    public final int white;
    public final byte[] shades;

    public PatternSheet(int width, int height, int shadeCount) {
        this.width = width;
        this.height = height;
        this.white = shadeCount - 1;
        this.shades = new byte[width * height];
        Arrays.fill(shades, (byte) white);
    }

    public void paint(IntBinaryOperator shadeAt) {
        for (int index = 0; index < shades.length; index++) {
            shades[index] = (byte) shadeAt.applyAsInt(index % width, index / width);
        }
    }

    public void fill(int left, int top, int wide, int high, int shade) {
        for (int y = Math.max(0, top); y < Math.min(height, top + high); y++) {
            for (int x = Math.max(0, left); x < Math.min(width, left + wide); x++) {
                shades[y * width + x] = (byte) shade;
            }
        }
    }

    /** Each letter takes 4 by 5 squares of {@code size} pixels. */
    public void write(String text, int left, int top, int size, int shade) {
        for (int place = 0; place < text.length(); place++) {
            int letter = LETTERS.indexOf(text.charAt(place));
            for (int dot = 0; letter >= 0 && dot < 15; dot++) {
                if (((GLYPHS.get(letter).charAt(dot / 3) - '0') & (4 >> (dot % 3))) != 0) {
                    fill(left + (4 * place + dot % 3) * size, top + dot / 3 * size, size, size, shade);
                }
            }
        }
    }

    /** Writes a text in the middle of an area, as large as the longest of its kind can be. What does not fit is left off. */
    public void label(Window area, String text, int longest, int shade) {
        int size = Math.max(1, Math.min(area.width() / (4 * longest + 1), area.height() / 7));
        String shown = text.substring(0, Math.min(text.length(), (area.width() + 1) / (4 * size)));
        int wide = (4 * shown.length() - 1) * size;
        write(shown, area.x() + (area.width() - wide) / 2, area.y() + (area.height() - 5 * size) / 2, size, shade);
    }
}
