package dev.inklut.device.photo;

/** A point in a photo or on a panel, in pixels. */
public record ImagePoint(double x, double y) {}
