package dev.pdeservice.pde.formula;

import java.util.List;
import java.util.Optional;

/**
 * Gives meaning to what a place in the spec adds to plain formulas: further names and functions, and in equations
 * vectors and the signs ∇ and ∂. A vector or a matrix passes through the parser as a variable that stands for it. Not
 * for other programs.
 */
public interface Dialect {
    /** Adds nothing. */
    Dialect PLAIN = new Dialect() {};

    /** How the variables that stand for vectors and matrices begin. No name can. */
    String ARRAY = "[";

    /** The function that square brackets call. */
    String LIST = "[]";

    /** What a name stands for. It is asked before the variables and constants are. */
    default Optional<Formula> value(String name) {
        return Optional.empty();
    }

    /** It is asked only of names that mean nothing else. */
    default boolean hasFunction(String name) {
        return false;
    }

    /** The dialect in which one of its functions' arguments is written. Empty for a name, which is passed as a variable. */
    default Optional<Dialect> ofArgument(String function, int index) {
        return Optional.of(this);
    }

    /** Whether text may have square brackets, ∇ and ∂. They call {@link #LIST}, grad, div, lap and ∂ with an axis. */
    default boolean hasCalculus() {
        return false;
    }

    /** Calls one of its functions; or an operator or a function of plain formulas, if an argument is an array. */
    default Formula call(String function, List<Formula> arguments) {
        throw new Objection("there is no function '" + function + "'.");
    }

    /** Refuses what was asked. The parser adds the column. */
    final class Objection extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final boolean tooLarge;
        private final boolean unsupported;

        public Objection(String detail) {
            this(detail, false);
        }

        public Objection(String detail, boolean tooLarge) {
            this(detail, tooLarge, false);
        }

        private Objection(String detail, boolean tooLarge, boolean unsupported) {
            super(detail);
            this.unsupported = unsupported;
            this.tooLarge = tooLarge;
        }

        /** For what is well written, and beyond the solver. */
        public static Objection unsupported(String detail) {
            return new Objection(detail, false, true);
        }

        public boolean isUnsupported() {
            return unsupported;
        }

        public boolean isTooLarge() {
            return tooLarge;
        }
    }
}
