package dev.inklut.device.photo;

/** A point in a photo or on a panel, in pixels. */
public record Spot(double x, double y) {}
