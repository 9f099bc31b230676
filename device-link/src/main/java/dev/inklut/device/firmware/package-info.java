/** Writes a driver that goes into the user's own firmware. */
@NullMarked
package dev.inklut.device.firmware;

import org.jspecify.annotations.NullMarked;
