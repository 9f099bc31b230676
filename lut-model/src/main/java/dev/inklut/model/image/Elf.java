package dev.inklut.model.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data objects that an ELF file's symbol table names. */
public final class Elf {
    private static final int SYMTAB = 2;
    private static final int NOBITS = 8;
    private static final int DYNSYM = 11;
    private static final int OBJECT = 1;
    private static final int RELOCATABLE = 1;
    private static final Pattern MANGLED_PART = Pattern.compile("\\d{1,3}");

    private final ByteBuffer file;
    private final boolean wide;

    /** An object, and where its bytes lie in the file. */
    public record Symbol(String name, int offset, int size) {}

    private record Section(int type, long address, long offset, long size, int link) {}

    private Elf(byte[] content) {
        this.file = ByteBuffer.wrap(content).order(content[5] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        this.wide = content[4] == 2;
    }

    static boolean isOne(byte[] content) {
        return content.length > 52 && ByteBuffer.wrap(content).getInt() == 0x7F454C46;
    }

    /** None for another kind of file. One that is cut short or stripped still has its bytes scanned, so that is no error. */
    public static List<Symbol> symbols(byte[] content) {
        try {
            return isOne(content) ? new Elf(content).read() : List.of();
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            return List.of();
        }
    }

    private List<Symbol> read() {
        int table = Math.toIntExact(word(wide ? 40 : 32));
        List<Section> sections = IntStream.range(0, file.getChar(wide ? 60 : 48))
                .map(index -> table + index * file.getChar(wide ? 58 : 46))
                .mapToObj(at -> new Section(
                        file.getInt(at + 4),
                        word(at + (wide ? 16 : 12)),
                        word(at + (wide ? 24 : 16)),
                        word(at + (wide ? 32 : 20)),
                        file.getInt(at + (wide ? 40 : 24))))
                .toList();
        return sections.stream()
                .filter(section -> section.type() == SYMTAB || section.type() == DYNSYM)
                .min(Comparator.comparingInt(Section::type))
                .stream()
                .flatMap(symbols -> Stream.iterate(
                                symbols.offset(),
                                at -> at < symbols.offset() + symbols.size(),
                                at -> at + (wide ? 24 : 16))
                        .flatMap(at -> symbol(Math.toIntExact(at), sections, sections.get(symbols.link())).stream()))
                .toList();
    }

    private Optional<Symbol> symbol(int at, List<Section> sections, Section names) {
        int index = file.getChar(at + (wide ? 6 : 14));
        if ((file.get(at + (wide ? 4 : 12)) & 0xF) != OBJECT
                || index == 0
                || index >= sections.size()
                || sections.get(index).type() == NOBITS) {
            return Optional.empty();
        }
        Section home = sections.get(index);
        long offset =
                home.offset() + word(at + (wide ? 8 : 4)) - (file.getChar(16) == RELOCATABLE ? 0 : home.address());
        long size = word(at + (wide ? 16 : 8));
        return offset < 0 || size <= 0 || size > file.limit() - offset
                ? Optional.empty()
                : Optional.of(new Symbol(
                        plain(text(Math.toIntExact(names.offset() + file.getInt(at)))), (int) offset, (int) size));
    }

    private long word(int at) {
        return wide ? file.getLong(at) : Integer.toUnsignedLong(file.getInt(at));
    }

    private String text(int from) {
        int to = from;
        while (file.get(to) != 0 && to - from < 1000) {
            to++;
        }
        return new String(file.array(), from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** Of a mangled name, its last part, passing over Rust's hash; and without the number that a compiler gives a local one. */
    private static String plain(String symbol) {
        String name = symbol;
        Matcher length = MANGLED_PART.matcher(symbol);
        for (int at = 2; symbol.startsWith("_Z") && length.find(at); ) {
            at = Math.min(symbol.length(), length.end() + Integer.parseInt(length.group()));
            String part = symbol.substring(length.end(), at);
            name = part.isEmpty() || part.matches("h\\p{XDigit}{16}") ? name : part;
        }
        return name.replaceFirst("(?<=.)[.$].*", "").replaceAll("\\W", "_");
    }
}
