package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Cautions;
import dev.pdeservice.pde.solve.plan.Numbers;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.slips.Slips;
import dev.pdeservice.pde.solve.study.Study;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a plan into words and numbers. */
final class Analyst {
    private Analyst() {}

    static Analysis describe(Study study) {
        Task task = study.first();
        ProblemTraits traits = task.traits();
        TimeScheme scheme = task.startingScheme();
        Setup setup = task.inspection().setup();
        TimeSpan span = task.problem().time();
        // A wave's moving steps start short, so they cannot be counted beforehand.
        Double steps = task.hasMovingStep() && traits.has(Physics.Order.SECOND) ? null : task.steps();
        String haste = task.inspection().cutShort()
                ? "The operator took too long to inspect, so the run will settle the solver and check stability."
                : "";
        return new Analysis(
                classOf(task.problem(), traits),
                scheme == null ? null : scheme.label(),
                usesSolver(task) ? task.inspection().solver().name().toLowerCase(Locale.ROOT) : null,
                Stream.of(schemeReason(task), solverReason(task), study.remark(), haste)
                        .filter(sentence -> !sentence.isEmpty())
                        .collect(Collectors.joining(" ")),
                task.problem().grid().nodeCount(),
                steps == null ? null : steps.longValue(),
                span == null ? null : setup == null ? span.step() : setup.step(),
                study.memoryBytes(),
                scheme == null ? null : scheme.order(),
                task.spaceOrder(),
                span == null || setup == null ? null : stability(task, span, setup),
                Numbers.reported(task.inspection().peclet(), 1.0),
                Stream.of(
                                Slips.in(task.problem()),
                                task.inspection().warnings(),
                                span == null || setup == null
                                        ? List.<Warning>of()
                                        : Cautions.ofPulses(task.traits(), span, setup))
                        .flatMap(List::stream)
                        .toList(),
                study.resultBytes(),
                understood(task.problem()));
    }

    private static boolean usesSolver(Task task) {
        return task.usesSolver() && !task.inspection().stabilised();
    }

    /** With a flow and no diffusion an equation is of the first order, and its data travel along characteristics. */
    private static PdeClass classOf(Problem problem, ProblemTraits traits) {
        if (traits.has(Physics.Order.SECOND)) {
            return PdeClass.HYPERBOLIC;
        }
        List<StandardForm> forms = texts(problem).map(Equation.Text::form).toList();
        boolean onlyCarried = (traits.hasDrift() || !forms.isEmpty())
                && traits.physics().stream()
                        .flatMap(physics -> physics.conductivity().stream())
                        .allMatch(k -> k.formula().isZero());
        int order = forms.stream().mapToInt(StandardForm::order).max().orElse(1);
        if (onlyCarried && order == 1) {
            return PdeClass.HYPERBOLIC;
        }
        if (problem.time() != null) {
            return order == 3 ? PdeClass.DISPERSIVE : PdeClass.PARABOLIC;
        }
        // In u_x = u_yy, x plays the part of time.
        boolean marches = forms.stream().anyMatch(form -> form.orders().contains(1) && form.order() > 1);
        return marches ? PdeClass.PARABOLIC : PdeClass.ELLIPTIC;
    }

    private static Stream<Equation.Text> texts(Problem problem) {
        return problem.unknowns().stream()
                .map(Unknown::equation)
                .filter(Equation.Text.class::isInstance)
                .map(Equation.Text.class::cast);
    }

    private static @Nullable String understood(Problem problem) {
        String all = texts(problem).map(Equation.Text::understood).collect(Collectors.joining("; "));
        return all.isEmpty() ? null : all;
    }

    private static Analysis.Stability stability(Task task, TimeSpan span, Setup setup) {
        Double step = setup.longestStep(span);
        boolean unlimited =
                Double.isInfinite(setup.stableStep()) || task.inspection().stabilised();
        Double factor = setup.amplification(span);
        return new Analysis.Stability(
                setup.isStable(span),
                unlimited ? null : setup.stableStep() / task.inspection().doubt(),
                Numbers.reported(setup.perStep().fourier(), step),
                Numbers.reported(setup.perStep().courant(), step),
                factor,
                factor != null && factor < -StabilityBounds.ROUND_OFF);
    }

    private static String schemeReason(Task task) {
        TimeScheme scheme = task.startingScheme();
        if (scheme == null) {
            return task.traits().isLinear()
                    ? "The problem is steady and linear, so one solve gives it."
                    : "The problem is steady and nonlinear, so it takes damped Newton steps.";
        }
        return scheme.automatic() ? scheme.reason() : "The spec names the scheme.";
    }

    private static String solverReason(Task task) {
        if (!usesSolver(task)) {
            return "";
        }
        if (task.problem().method().solver() != Method.Solver.AUTO) {
            return "The spec names the solver.";
        }
        return switch (task.inspection().solver()) {
            case SPARSE -> "Sparse factors fit in memory, and repay the time to make them.";
            case BANDED -> "The band is narrow enough for a direct solver to be the best.";
            case FFT -> "The operator separates, so fast transforms solve it.";
            case MULTIGRID, LIEBMANN -> "Multigrid's cost grows only as the number of nodes.";
        };
    }
}
