/**
 * Draws a part of a solution. {@link dev.pdeservice.export.plot.PlotWriter} picks a {@link
 * dev.pdeservice.export.plot.Figure}, profiles or a heat map, and writes it as a PNG or as the frames of a GIF.
 */
@NullMarked
package dev.pdeservice.export.plot;

import org.jspecify.annotations.NullMarked;
