/**
 * Alternating-direction implicit schemes, which solve along one axis at a time, and their one-dimensional case. Not
 * for other programs.
 */
@NullMarked
package dev.pdeservice.pde.scheme.adi;

import org.jspecify.annotations.NullMarked;
