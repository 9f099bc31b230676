package dev.inklut.model.format;

/**
 * Something in a file that is not listed as a waveform, though a reader might expect it to be.
 *
 * @param unreadable whether it is a table that cannot be read, rather than one that Inklut does not support
 */
public record Problem(int line, boolean unreadable, String message) {}
