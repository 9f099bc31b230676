package dev.inklut.model.chip;

/**
 * The bits of the first byte of {@link UcCommand#DATA_INTERVAL} on one chip. A mask of 0 means that the chip lacks that bit.
 *
 * @param setIsWhite with this bit clear, a set bit in either plane is black
 * @param newPlaneOnly has the chip pass over the old plane
 * @param copiesToOld copies the new plane to the old one after a refresh. A chip without this bit is taken to do so always
 * @param onlyChanges leaves the pixels on ground whose two bits are the same
 * @param borderHasTable whether the border has a table of its own, rather than following a pixel's
 */
public record DataInterval(
        int powerOn, int setIsWhite, int newPlaneOnly, int copiesToOld, int onlyChanges, boolean borderHasTable) {
    /** As on most of the chips for small glass. */
    static final DataInterval USUAL = new DataInterval(0xD7, 0x10, 0, 0, 0, false);
}
