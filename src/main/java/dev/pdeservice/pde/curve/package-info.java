/**
 * A formula as a curve in one unknown: where it jumps, bends or blows up, and its integral. Latent heat is the integral
 * of a capacity, and Kirchhoff's variable that of a conductivity. Not for other programs.
 */
@NullMarked
package dev.pdeservice.pde.curve;

import org.jspecify.annotations.NullMarked;
