/** The history of trials. */
@NullMarked
package dev.inklut.app.editor.trials;

import org.jspecify.annotations.NullMarked;
