package dev.pdeservice.pde.linalg.fft;

/**
 * The end of an even axis.
 *
 * @param volume that of the last node: 1, or ½ if the wall is on the node
 * @param excess what the wall adds to that node's diagonal, in links. For convection it is the cell's Biot number
 */
record Wall(double volume, double excess) {

    static Wall of(AxisEigenmodes.End end) {
        return new Wall(end.volume, end.excess);
    }
}
