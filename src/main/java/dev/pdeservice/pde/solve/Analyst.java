package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Numbers;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.study.Study;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a plan into words and numbers. */
final class Analyst {
    private Analyst() {}

    static Analysis describe(Study study) {
        Task task = study.first();
        ProblemTraits traits = task.traits();
        TimeScheme recipe = task.settledRecipe();
        Setup setup = task.inspection().setup();
        TimeSpan span = task.problem().time();
        Double steps = task.steps();
        String haste = task.inspection().cutShort()
                ? "The operator took too long to inspect, so the run will settle the solver and check stability."
                : "";
        return new Analysis(
                traits.has(Physics.Order.SECOND)
                        ? PdeClass.HYPERBOLIC
                        : span == null ? PdeClass.ELLIPTIC : PdeClass.PARABOLIC,
                recipe == null ? null : recipe.label(),
                task.usesSolver() ? task.inspection().solver().name().toLowerCase(Locale.ROOT) : null,
                Stream.of(schemeReason(task), solverReason(task), study.remark(), haste)
                        .filter(sentence -> !sentence.isEmpty())
                        .collect(Collectors.joining(" ")),
                task.problem().grid().nodeCount(),
                steps == null ? null : steps.longValue(),
                span == null ? null : setup == null ? span.step() : setup.step(),
                study.memoryBytes(),
                recipe == null ? null : recipe.order(),
                task.spaceOrder(),
                span == null || setup == null ? null : stability(task, span, setup),
                Numbers.reported(task.inspection().peclet(), 1.0),
                task.inspection().warnings());
    }

    private static Analysis.Stability stability(Task task, TimeSpan span, Setup setup) {
        Double step = setup.longestStep(span);
        Double factor = setup.amplification(span);
        return new Analysis.Stability(
                setup.isStable(span),
                Double.isInfinite(setup.stableStep())
                        ? null
                        : setup.stableStep() / task.inspection().doubt(),
                Numbers.reported(setup.perStep().fourier(), step),
                Numbers.reported(setup.perStep().courant(), step),
                factor,
                factor != null && factor < -Setup.ROUND_OFF);
    }

    private static String schemeReason(Task task) {
        TimeScheme recipe = task.settledRecipe();
        if (recipe == null) {
            return task.traits().isLinear()
                    ? "The problem is steady and linear, so one solve gives it."
                    : "The problem is steady and nonlinear, so it takes damped Newton steps.";
        }
        if (!recipe.guarded()) {
            return "The spec names the scheme.";
        }
        return switch (recipe.family()) {
            case THETA -> "Crank-Nicolson is second order at one solve a step; a damped start keeps it from ringing.";
            case ADI ->
                "With constant coefficients on a whole box, ADI is the cheapest second-order scheme; a damped start keeps it from ringing.";
            case TR_BDF2 ->
                "The coefficients or data may change abruptly, and TR-BDF2 is second order and damps what they excite.";
            case STIFF -> "No step is given, so steps adapt, and an L-stable scheme lets them grow long.";
            case RK4, RK45 ->
                "No step is given, so steps adapt, and the run is short enough for explicit ones to be cheapest.";
            case LEAPFROG -> "Leapfrog is explicit and second order, and the step is within its limit.";
            case NEWMARK -> "Newmark's scheme is stable at any step, which leapfrog may not be here.";
        };
    }

    private static String solverReason(Task task) {
        if (!task.usesSolver()) {
            return "";
        }
        if (task.problem().method().solver() != Method.Solver.AUTO) {
            return "The spec names the solver.";
        }
        return switch (task.inspection().solver()) {
            case BANDED -> "The band is narrow enough for a direct solver to be the best.";
            case FFT -> "The operator separates, so fast transforms solve it.";
            case MULTIGRID, LIEBMANN -> "Multigrid's cost grows only as the number of nodes.";
        };
    }
}
