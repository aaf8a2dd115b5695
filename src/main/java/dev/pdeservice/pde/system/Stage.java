package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import java.util.List;

/**
 * One stage of a step: w = w(start) + gain + gamma·∂w/∂t, for whatever w each unknown's {@link Storage} steps.
 *
 * @param gamma Δt times the tableau's diagonal
 * @param gains for each unknown and each part of its w, Δt times the weighted slopes of earlier stages
 */
public record Stage(double time, double gamma, State start, List<List<Field>> gains) {}
