/**
 * Data that are sharper than the grid. A point value is not a cell's amount, so a source, an inflow or an initial value
 * that the nodes would misjudge is integrated over the cells. {@code Survey} finds where a profile varies,
 * {@code Quadrature} integrates one cell, and {@code CellMeans} decides and holds the result. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.operator.integration;

import org.jspecify.annotations.NullMarked;
