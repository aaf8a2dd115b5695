package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.RateTerms;
import dev.pdeservice.pde.operator.term.Lowering;
import dev.pdeservice.pde.operator.term.RemainderDefinition;
import dev.pdeservice.pde.operator.term.Term;
import dev.pdeservice.pde.scheme.catalog.AdiScheme;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Limits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One solve of one problem on one grid, checked and costed.
 *
 * @param scheme the scheme as chosen from the formulas; null if the problem is steady
 * @param steps null if the problem is steady or its steps adapt
 */
public record Task(
        Problem problem,
        PlanningContext terms,
        Variant variant,
        ProblemTraits traits,
        @Nullable TimeScheme scheme,
        Inspection inspection,
        @Nullable Double steps,
        long workingBytes,
        long resultBytes) {

    /** Node updates that one node's share of a solve, a formula-laden stage, and a job's set-up are worth. */
    private static final double SOLVE_COST = 200;

    private static final double STAGE_COST = 10;
    private static final double STEP_OVERHEAD = 2000;
    private static final double TYPICAL_ADAPTIVE_STEPS = 200;

    /** Refuses whatever cannot run, but for an unstable step, which {@link #instability} reports. */
    public static Task of(Problem problem, PlanningContext terms, Variant variant) {
        Limits limits = terms.limits();
        checkSize(problem, limits);
        ProblemTraits traits = new ProblemTraits(problem, Lowering::standard, terms.broadProfiles());
        TimeSpan span = problem.time();
        TimeScheme scheme =
                span == null || variant.scheme() != null ? variant.scheme() : SchemeChoice.of(problem, traits, span);
        checkOneSided(problem, traits);
        checkContacts(problem, traits);
        checkAmounts(problem, traits);
        checkRateTerms(problem, traits);
        Footprint footprint = new Footprint(problem, traits, variant.keepsFrames());
        checkMemory(problem, limits, footprint.resultBytes(0), footprint.workingBytes(null, null));
        Inspection inspection = Inspection.of(problem, traits, scheme, terms);
        Setup setup = inspection.setup();
        TimeScheme settled = setup == null ? scheme : setup.scheme();
        Double step = setup != null ? setup.step() : span != null ? span.step() : null;
        Double steps = span == null || step == null
                ? null
                : variant.subdivisions() * Schedule.stepCount(span, problem.output(), step * variant.subdivisions());
        if (steps != null && steps > limits.steps()) {
            throw new InvalidProblemException(
                    "/time/step",
                    Fault.Code.TOO_LARGE,
                    "The run would take " + Figures.brief(steps) + " steps, and the limit is " + limits.steps()
                            + ". Use a longer step with an implicit scheme, or leave out both step and scheme.");
        }
        // An explicit scheme of the service's own choosing may hand over to an implicit one.
        TimeScheme costliest = Setup.RK45.equals(settled) && !Setup.staysExplicit(problem) ? Setup.STIFF : settled;
        long working = footprint.workingBytes(
                costliest, costliest == null || costliest.usesSolver() ? inspection.solver() : null);
        if (Remainders.hasRateTerms(problem)) {
            // They have an operator and a matrix of their own.
            working += footprint.workingBytes(null, SolverChoice.general(problem));
        }
        if (span != null && span.stopWhen() instanceof TimeSpan.Steady && traits.mayLeaveRest()) {
            // Whether a state at rest would last is found with a solver of its own.
            working += footprint.workingBytes(null, inspection.solver());
        }
        long result = footprint.resultBytes(steps == null ? Double.POSITIVE_INFINITY : steps);
        checkMemory(problem, limits, result, working);
        return new Task(problem, terms, variant, traits, scheme, inspection, steps, working, result);
    }

    private static void checkSize(Problem problem, Limits limits) {
        long mostNodes = Math.min(limits.nodes(), Integer.MAX_VALUE - 8);
        if (problem.grid().nodeCount() > mostNodes) {
            double nodes = (double) problem.grid().size(0)
                    * problem.grid().size(1)
                    * problem.grid().size(2);
            throw new InvalidProblemException(
                    "/domain",
                    Fault.Code.TOO_LARGE,
                    "The grid has " + Figures.brief(nodes) + " nodes, and the limit is " + mostNodes
                            + ". Use fewer intervals.");
        }
        double frames =
                problem.output().everyStep() ? 2 + problem.output().times().size() : Schedule.frameCount(problem);
        if (frames > limits.frames()) {
            throw new InvalidProblemException(
                    problem.output().every() == null ? "/output/times" : "/output/every",
                    Fault.Code.TOO_LARGE,
                    "The run would save " + Figures.brief(frames) + " frames, and the limit is " + limits.frames()
                            + ". Save them less often; probes are recorded at every step.");
        }
    }

    /** A step compares an amount at its two ends, and formulas see the lumped numbers of one time only. */
    private static void checkAmounts(Problem problem, ProblemTraits traits) {
        for (int unknown = 0; unknown < problem.unknowns().size(); unknown++) {
            SourcedFormula amount = traits.physics().get(unknown).amount();
            if (amount != null && !amount.formula().lumped().isEmpty()) {
                throw new InvalidProblemException(
                        problem.unknowns().get(unknown).pointer() + "/equation",
                        Fault.Code.UNSUPPORTED,
                        "An amount in dt(…) that jumps cannot read "
                                + amount.formula().lumped().get(0).name()
                                + ". Spread the jump over a small range, as with tanh.");
            }
        }
    }

    private static void checkRateTerms(Problem problem, ProblemTraits traits) {
        for (Unknown unknown : problem.unknowns()) {
            if (Remainders.rateTerms(unknown) != null
                    && (traits.isBordered()
                            || problem.hasContacts()
                            || problem.method().neumann() == Method.Neumann.ONE_SIDED
                            || !RateTerms.suit(problem, unknown))) {
                throw new InvalidProblemException(
                        unknown.pointer() + "/equation",
                        Fault.Code.UNSUPPORTED,
                        "A term such as u_xt needs conditions that give the value, the slope or the flux outright, and no scalars, readings, contacts or one-sided differences."
                                + " Otherwise give the rate a field of its own: u_t = v, beside an equation for v_t.");
            }
        }
    }

    private static void checkContacts(Problem problem, ProblemTraits traits) {
        for (int parted = 0; parted < problem.unknowns().size(); parted++) {
            Unknown unknown = problem.unknowns().get(parted);
            boolean diffuses = !(unknown.equation() instanceof Equation.Text text)
                    || text.form().orders().contains(2);
            for (int reader = 0;
                    !unknown.contacts().isEmpty() && reader < problem.unknowns().size();
                    reader++) {
                for (Term.Definition term : traits.terms(reader)) {
                    if (term instanceof RemainderDefinition remainder
                            && term.reach(parted) != Term.Reach.NONE
                            && !(diffuses && remainder.passesJoints())) {
                        throw new InvalidProblemException(
                                unknown.pointer() + "/contacts",
                                Fault.Code.UNSUPPORTED,
                                "A contact needs '" + unknown.name()
                                        + "' to diffuse, and the equations that read it to have second derivatives only as the div of a flux of values and slopes."
                                        + " For div(k*grad(u/S)) where S jumps, solve for w = u/S. Otherwise give the joint as a thin material, whose conductivity is its thickness over the resistance.");
                    }
                }
            }
        }
    }

    private static void checkOneSided(Problem problem, ProblemTraits traits) {
        if (problem.method().neumann() == Method.Neumann.ONE_SIDED && traits.hasRemainder()) {
            throw new InvalidProblemException(
                    "/method/neumann",
                    Fault.Code.UNSUPPORTED,
                    "One-sided conditions serve only the terms of the typed equations, with no cross terms. Use 'ghost'.");
        }
        Grid grid = problem.grid();
        if (problem.method().neumann() == Method.Neumann.ONE_SIDED
                && (grid.layout() == Layout.CELL || grid.axes().stream().anyMatch(axis -> axis.intervals() < 2))) {
            throw new InvalidProblemException(
                    "/method/neumann",
                    Fault.Code.UNSUPPORTED,
                    "One-sided conditions need the vertex layout and two or more intervals on each axis. Use 'ghost'.");
        }
    }

    private static void checkMemory(Problem problem, Limits limits, long result, long working) {
        double total = (double) result + working;
        if (total > limits.memoryBytes()) {
            boolean frames = Schedule.frameCount(problem) > 2 && result > working;
            String cure = frames
                    ? "Save fewer frames, or use fewer intervals."
                    : problem.method().solver() == Method.Solver.BANDED
                                    || problem.method().solver() == Method.Solver.SPARSE
                            ? "Use fewer intervals, or the solver 'auto'."
                            : "Use fewer intervals.";
            throw new InvalidProblemException(
                    frames ? "/output" : "/domain",
                    Fault.Code.TOO_LARGE,
                    "The job needs about " + megabytes(total) + " of memory, and the limit is "
                            + megabytes((double) limits.memoryBytes()) + ". " + cure);
        }
    }

    private static String megabytes(double bytes) {
        return Figures.brief(Math.ceil(bytes / 1e6)) + " MB";
    }

    public Limits limits() {
        return terms.limits();
    }

    /** The scheme as far as it is known before the run; null if the problem is steady. */
    public @Nullable TimeScheme settledScheme() {
        Setup setup = inspection.setup();
        return setup == null ? scheme : setup.scheme();
    }

    /** The scheme that the run starts with. It may have to fall back on the settled one. */
    public @Nullable TimeScheme startingScheme() {
        return inspection.stabilised() ? SchemeCosts.RKC : settledScheme();
    }

    /** The longest step; null if the problem is steady or its steps adapt. */
    public @Nullable Double step() {
        Setup setup = inspection.setup();
        TimeSpan span = problem.time();
        return span == null ? null : setup == null ? span.step() : setup.longestStep(span);
    }

    /** Whether steps follow a stability limit that moves. */
    public boolean hasMovingStep() {
        TimeScheme settled = settledScheme();
        TimeSpan span = problem.time();
        return span != null
                && span.step() == null
                && settled != null
                && !settled.canAdapt()
                && settled.hasStepLimit()
                && !traits.hasFixedMatrix();
    }

    /** By how much stability, or the compact scheme's order, multiplies the steps when the spacing is halved. */
    public int stepsPerHalving() {
        TimeScheme settled = settledScheme();
        return settled == null ? 1 : settled.stepsPerHalving();
    }

    /** The memory to solve it while its last frame, and a few differences of that size, are kept for comparison. */
    public long bytesToCompare() {
        return workingBytes
                + 10L
                        * Double.BYTES
                        * problem.grid().nodeCount()
                        * problem.unknowns().size();
    }

    public boolean usesSolver() {
        TimeScheme settled = settledScheme();
        return settled == null || settled.usesSolver();
    }

    /** The fault of a step that is surely unstable, whether or not the spec allows one. */
    public Optional<Fault> instability() {
        Setup setup = inspection.setup();
        TimeSpan span = problem.time();
        return setup == null || span == null || setup.isStable(span)
                ? Optional.empty()
                : Optional.of(setup.instability(span, setup.stableStep() / inspection.doubt()));
    }

    public long memoryBytes() {
        return workingBytes + resultBytes;
    }

    /** A rough cost in explicit node updates. */
    public double work() {
        double nodes = (double) problem.grid().nodeCount() * problem.unknowns().size();
        // On a line, Newton's method takes a new matrix in each step and needs about three corrections a stage.
        boolean line = problem.grid().dimensions() == 1;
        double solve = (line ? STAGE_COST : SOLVE_COST)
                * (traits.isLinear() ? 1 : line ? 3 : 8)
                * (traits.isBordered() ? 3 : 1);
        solve *= inspection.solver() == SolverKind.LIEBMANN
                ? Math.pow(nodes, 2.0 / problem.grid().dimensions())
                : 1;
        solve += inspection.solver() == SolverKind.BANDED || inspection.solver() == SolverKind.SPARSE
                ? Math.pow(nodes, 1 - 1.0 / problem.grid().dimensions()) * 4
                : 0;
        double setUp =
                nodes * (problem.cutouts().isEmpty() ? STAGE_COST : 100 * SOLVE_COST / Math.sqrt(Math.sqrt(nodes)));
        TimeScheme settled = settledScheme();
        if (settled == null) {
            return setUp + nodes * solve;
        }
        double stages = settled.order() > 2 ? 6 : 1;
        double explicit = traits.hasFixedMatrix() && stages == 1 ? 1 : STAGE_COST;
        double perNode = settled instanceof AdiScheme ? STAGE_COST : settled.usesSolver() ? solve : explicit;
        return setUp + (steps == null ? TYPICAL_ADAPTIVE_STEPS : steps) * stages * (nodes * perNode + STEP_OVERHEAD);
    }

    /** The order in space that the method is designed for. */
    public int spaceOrder() {

        boolean upwind = problem.method().advection() == Method.Advection.UPWIND
                && (traits.physics().stream().anyMatch(Physics::hasFlow) || traits.hasRemainder());
        boolean oneSided = problem.method().neumann() == Method.Neumann.ONE_SIDED
                && problem.unknowns().stream()
                        .flatMap(unknown -> unknown.boundaries().stream())
                        .flatMap(boundary -> boundary.segments().stream())
                        .map(Boundary.Segment::condition)
                        .anyMatch(each -> !(each instanceof Condition.Dirichlet || each instanceof Condition.Periodic));
        // Forward Euler takes the upwind flux of a conservation law without its correction.
        boolean plainUpwind = traits.hasRemainder()
                && problem.method().scheme() == Method.Scheme.EXPLICIT
                && problem.unknowns().stream().anyMatch(unknown -> Remainders.order(unknown) == 1);
        return upwind || plainUpwind || oneSided
                ? 1
                : scheme instanceof CompactScheme && !traits.isBordered() && Cautions.suitsCompact(problem) ? 4 : 2;
    }
}
