/** The page that draws a chart and reads its photo. */
@NullMarked
package dev.inklut.app.editor.measure;

import org.jspecify.annotations.NullMarked;
