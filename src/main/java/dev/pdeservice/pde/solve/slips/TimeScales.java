package dev.pdeservice.pde.solve.slips;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the length of a run with its step, and with the time that diffusion needs. */
final class TimeScales {
    /** The share of a cell that diffusion must cross for the grid to see anything of it. */
    private static final double LEAST_DEPTH = 0.1;

    /** In W/(m·K), a little above hydrogen's conductivity. */
    private static final double BEST_GAS = 0.25;

    /** A Fourier number at which a body has long been steady. */
    private static final double LONG_SETTLED = 20;

    private TimeScales() {}

    static List<Warning> check(Problem problem) {
        TimeSpan span = problem.time();
        return span == null
                ? List.of()
                : Stream.of(checkStep(span), checkDepth(problem, span), checkCapacity(problem, span))
                        .flatMap(Optional::stream)
                        .toList();
    }

    private static Optional<Warning> checkStep(TimeSpan span) {
        Double step = span.step();
        double length = span.end() - span.start();
        if (step == null || step <= length * (1 + 1e-9)) {
            return Optional.empty();
        }
        String cure = step > 1 && step == Math.rint(step)
                ? "'step' is a length of time: for " + Figures.brief(step) + " steps give "
                        + Figures.brief(length / step) + "."
                : "Give 'step' and 'end' in the same unit, or leave the step out.";
        return Optional.of(new Warning(
                Warning.Code.STEP_TOO_LONG,
                "The step, " + Figures.brief(step) + ", is longer than the whole run, " + Figures.brief(length) + ". "
                        + cure,
                "/time/step"));
    }

    /**
     * A uniform body with no source or flow changes only by what diffuses in, to a depth of √(k·t/C). If that is a sliver
     * of a cell, the likely cause is a domain in millimetres with SI properties, or an end in hours.
     */
    private static Optional<Warning> checkDepth(Problem problem, TimeSpan span) {
        Unknown unknown = problem.unknowns().get(0);
        Quantity initial = unknown.initial();
        if (problem.unknowns().size() > 1
                || problem.accuracy() instanceof Accuracy.Tolerance
                || problem.accuracy() instanceof Accuracy.Goals
                || problem.annotations().units().keySet().containsAll(List.of("length", "time"))
                || initial == null
                || initial.formula().constantValue().isEmpty()) {
            return Optional.empty();
        }
        double diffusivity = equations(unknown)
                .mapToDouble(TimeScales::pureDiffusivity)
                .max()
                .orElseThrow();
        double depth = Math.sqrt(diffusivity * (span.end() - span.start()));
        double cell = problem.grid().axes().stream()
                .mapToDouble(TimeScales::narrowest)
                .min()
                .orElseThrow();
        return depth > 0 && depth < LEAST_DEPTH * cell
                ? Optional.of(
                        new Warning(
                                Warning.Code.SUSPECT_UNITS,
                                "In the whole run, diffusion reaches a depth of about " + Figures.brief(depth)
                                        + ", and the narrowest cell is " + Figures.brief(cell)
                                        + " wide. Check that the domain is not in millimetres, nor the end in hours, beside"
                                        + " properties in metres and seconds. If the units are right, refine the grid at the boundaries."))
                : Optional.empty();
    }

    /**
     * Solids and liquids hold 0.8 to 5 MJ/(m³·K). Handbooks give the specific heat in kJ and the density in g/cm³, and either
     * leaves a thousandth of that, which is a gas's. But no gas conducts as well, and the run would be far too long.
     */
    private static Optional<Warning> checkCapacity(Problem problem, TimeSpan span) {
        double size = problem.grid().axes().stream()
                .mapToDouble(axis -> axis.to() - axis.from())
                .min()
                .orElseThrow();
        for (Equation equation :
                problem.unknowns().stream().flatMap(TimeScales::equations).toList()) {
            if (equation instanceof Equation.Heat heat
                    && heat.capacity().pointer().matches(".*/(density|specificHeat)")) {
                double capacity = constant(heat.capacity());
                double conductivity = constant(heat.conductivity().get(0));
                double fourier = conductivity / capacity * (span.end() - span.start()) / (size * size);
                if (capacity >= 800 && capacity <= 5000 && conductivity > BEST_GAS && fourier > LONG_SETTLED) {
                    return Optional.of(new Warning(
                            Warning.Code.SUSPECT_UNITS,
                            "density × specificHeat is " + Figures.brief(capacity)
                                    + ", a thousandth of a solid's or a liquid's in SI units."
                                    + " Check that the specific heat is in J/(kg·K), not kJ, and the density in kg/m³, not g/cm³.",
                            heat.capacity().pointer()));
                }
            }
        }
        return Optional.empty();
    }

    private static Stream<Equation> equations(Unknown unknown) {
        return Stream.concat(
                Stream.of(unknown.equation()), unknown.materials().stream().map(Material::equation));
    }

    /** The largest k/C; NaN unless they are constant and nothing else acts. */
    private static double pureDiffusivity(Equation equation) {
        if (equation instanceof Equation.Heat heat
                && Stream.concat(heat.velocity().stream(), Stream.of(heat.source(), heat.decay()))
                        .allMatch(quantity -> quantity.formula().isZero())) {
            return heat.conductivity().stream()
                            .mapToDouble(TimeScales::constant)
                            .max()
                            .orElseThrow()
                    / constant(heat.capacity());
        }
        return Double.NaN;
    }

    private static double constant(Quantity quantity) {
        return quantity.formula().constantValue().orElse(Double.NaN);
    }

    private static double narrowest(Axis axis) {
        return IntStream.range(0, axis instanceof Axis.Uniform ? 1 : axis.intervals())
                .mapToDouble(axis::width)
                .min()
                .orElseThrow();
    }
}
