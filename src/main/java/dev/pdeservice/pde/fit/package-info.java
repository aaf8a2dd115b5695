/**
 * Adjusts parameters until a problem's probes and monitors match readings. {@link dev.pdeservice.pde.fit.FitPlan} is the
 * way in. A {@code ForwardModel} turns parameters into residuals and their derivatives, a {@code Linearisation} says
 * what those derivatives let the readings determine, and {@code Descent} moves those parameters by Levenberg and
 * Marquardt's method.
 */
@NullMarked
package dev.pdeservice.pde.fit;

import org.jspecify.annotations.NullMarked;
