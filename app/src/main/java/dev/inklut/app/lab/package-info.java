/** Experiments on a panel: planning them, taking their photos, and learning from what was read. */
@NullMarked
package dev.inklut.app.lab;

import org.jspecify.annotations.NullMarked;
