/**
 * A model as lines to draw, before it is solved. {@link dev.pdeservice.export.outline.Outline} takes a plane {@code
 * Section} of the domain, finds what fills each cell of a {@code RegionRaster} over it, and walks each {@code Rim}.
 */
@NullMarked
package dev.pdeservice.export.outline;

import org.jspecify.annotations.NullMarked;
