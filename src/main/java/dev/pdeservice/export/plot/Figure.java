package dev.pdeservice.export.plot;

import java.awt.image.BufferedImage;
import java.util.List;

/** A kind of picture. Its size and its scale are fixed when it is made, so that the pictures of an animation agree. */
sealed interface Figure permits ProfilePlot, HeatMapPlot {

    /** Some of the frames for which it was made. */
    BufferedImage draw(List<Integer> frames);
}
