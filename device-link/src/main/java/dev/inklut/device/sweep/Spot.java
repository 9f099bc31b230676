package dev.inklut.device.sweep;

/** A point in a photo or on a panel, in pixels. */
public record Spot(double x, double y) {}
