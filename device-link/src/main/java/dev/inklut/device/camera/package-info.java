/** Cameras that take the photos of charts by themselves. */
@NullMarked
package dev.inklut.device.camera;

import org.jspecify.annotations.NullMarked;
