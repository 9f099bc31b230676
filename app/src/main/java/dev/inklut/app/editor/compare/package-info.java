/** Sets one table beside another. */
@NullMarked
package dev.inklut.app.editor.compare;

import org.jspecify.annotations.NullMarked;
