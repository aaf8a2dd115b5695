package dev.pdeservice.pde.formula.tree;

import dev.pdeservice.pde.compile.loop.Arithmetic;
import java.util.Locale;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * The operators and functions of formulas. A comparison with NaN is NaN, not false, so that an undefined condition
 * shows in the result. {@code and} and {@code or} follow Kleene's logic, so {@code x > 0 and log(x) < 1} is defined
 * everywhere. Zero has no sign: adding 0.0 turns −0 into 0 wherever the sign would show.
 */
public enum Builtin implements Operation {
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    NEGATE("-", 1),
    /** A product in which zero beats infinity: the chain rule's, at the tip of a root. */
    CHAIN("*", 2),
    LESS("<", 2),
    AT_MOST("<=", 2),
    EQUAL("==", 2),
    UNEQUAL("!=", 2),
    AND(2),
    OR(2),
    NOT(1),
    IF(3),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SQRT(1),
    ABS(1),
    SIGN(1),
    FLOOR(1),
    CEIL(1),
    MOD(2),
    MIN(2),
    MAX(2),
    POW(2),
    ERF(1),
    ERFC(1);

    private final String symbol;
    private final int arity;

    Builtin(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    Builtin(int arity) {
        this.symbol = name().toLowerCase(Locale.ROOT);
        this.arity = arity;
    }

    @Override
    public String symbol() {
        return symbol;
    }

    public int arity() {
        return arity;
    }

    /** Whether it is written as a name with arguments in brackets. */
    public boolean isFunction() {
        return compareTo(IF) >= 0;
    }

    boolean isComparison() {
        return this == LESS || this == AT_MOST || this == EQUAL || this == UNEQUAL;
    }

    /** Whether the least change in an argument can change the result by a whole step. */
    public boolean jumps() {
        return isComparison() || this == SIGN || this == FLOOR || this == CEIL || this == MOD;
    }

    @Override
    public double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> Arithmetic.divide(a, b);
            case NEGATE -> -a;
            case CHAIN -> Arithmetic.chain(a, b);
            case LESS -> Arithmetic.less(a, b);
            case AT_MOST -> Arithmetic.atMost(a, b);
            case EQUAL -> Arithmetic.equal(a, b);
            case UNEQUAL -> Arithmetic.truth(a < b || a > b, a == b);
            case AND -> Arithmetic.truth(a == 1 && b == 1, a == 0 || b == 0);
            case OR -> Arithmetic.truth(a == 1 || b == 1, a == 0 && b == 0);
            case NOT -> 1 - a;
            case IF -> Arithmetic.choose(a, b, c);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a + 0.0, b + 0.0);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case MOD -> a - b * Math.floor(a / b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case POW -> Math.pow(a + 0.0, b);
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
        };
    }

    /** The exponential is common, and cheap enough for the choice of function at each node to show. */
    @Override
    public void applyToEach(double[] a, double[] b, double[] c, double[] out, int count) {
        if (this != EXP) {
            Operation.super.applyToEach(a, b, c, out, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            out[i] = Math.exp(a[i]);
        }
    }

    @Override
    public Bounds bound(Bounds a, Bounds b, Bounds c) {
        return IntervalRules.bound(this, a, b, c);
    }
}
