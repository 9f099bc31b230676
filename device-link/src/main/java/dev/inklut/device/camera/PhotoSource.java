package dev.inklut.device.camera;

import dev.inklut.device.picture.GrayImage;

/** Something that takes a photo of the panel when it is asked. */
@FunctionalInterface
public interface PhotoSource {
    /** A new photo, upright and in linear light. */
    GrayImage shoot();
}
