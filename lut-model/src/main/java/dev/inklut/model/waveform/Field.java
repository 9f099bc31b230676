package dev.inklut.model.waveform;

/** One byte of a table: how it is read from a waveform, written to one, and explained. */
public interface Field {
    /** The byte's value, 0 to 255. */
    int read(Waveform waveform);

    /** The waveform with this byte set to {@code value}. */
    Waveform write(Waveform waveform, int value);

    /** Whether the byte holds something of this place. */
    boolean covers(Place place);

    /** The place that the byte is about; the first one, if it holds several. */
    Place place();

    /** What the byte's present value means, in a few words. */
    String value(Waveform waveform);

    /** What the byte is, in a sentence. */
    String meaning(Controller controller);
}
