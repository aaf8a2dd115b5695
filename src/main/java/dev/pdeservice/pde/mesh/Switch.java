package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A part of a formula that is constant in patches, such as {@code x < 0.5}.
 *
 * @param level a function that is constant on the surfaces at which {@code value} changes
 * @param slopes the level's derivatives
 * @param breaks the switches at which the level itself jumps
 * @param monotone a bit for each axis along which the level is known never to turn back
 */
record Switch(
        PointFormula value,
        PointFormula level,
        List<PointFormula> slopes,
        List<Switch> breaks,
        boolean isTwoValued,
        int monotone) {

    /** @param extension carries a formula beyond the domain */
    static Switch of(Formula formula, List<String> axes, UnaryOperator<Formula> extension) {
        Formula level = extension.apply(formula.level());
        return new Switch(
                extension.apply(formula).atPoints(axes),
                level.atPoints(axes),
                axes.stream().map(axis -> level.derivative(axis).atPoints(axes)).toList(),
                level.switches().stream().map(each -> bare(each, axes)).toList(),
                formula.isCondition(),
                0);
    }

    /** Enough to find where it changes between two points that differ. */
    private static Switch bare(Formula formula, List<String> axes) {
        return new Switch(
                formula.atPoints(axes), formula.level().atPoints(axes), List.of(), List.of(), formula.isCondition(), 0);
    }

    boolean mayChangeIn(Box box) {
        return !value.over(box.low(), box.high()).isPoint();
    }

    boolean isMonotoneAlong(int axis) {
        return (monotone >> axis & 1) == 1;
    }

    /** The same switch for use in one box only, with what can be proved of its slopes there. */
    Switch confinedTo(Box box) {
        for (Switch jump : breaks) {
            if (jump.mayChangeIn(box)) {
                return this;
            }
        }
        int proved = monotone;
        for (int axis = 0; axis < slopes.size(); axis++) {
            if (!isMonotoneAlong(axis) && keepsSign(slopes.get(axis).over(box.low(), box.high()))) {
                proved |= 1 << axis;
            }
        }
        return new Switch(value, level, slopes, breaks, isTwoValued, proved);
    }

    /** An infinite slope may be a pole, across which the level falls back. */
    private static boolean keepsSign(Interval slope) {
        return (slope.low() >= 0 || slope.high() <= 0) && Double.isFinite(slope.high() - slope.low());
    }
}
