/** Charts: patches with their histories, the refreshes that draw them, and reading their photos. */
@NullMarked
package dev.inklut.device.chart;

import org.jspecify.annotations.NullMarked;
