package dev.pdeservice.pde.calculus;

/** An equation or a condition that reads well and yet cannot be solved. The message is for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean illPosed;

    private Refusal(String detail, boolean illPosed) {
        super(detail);
        this.illPosed = illPosed;
    }

    /** No method could solve it. */
    public static Refusal illPosed(String detail) {
        return new Refusal(detail, true);
    }

    /** This service cannot solve it as it is written. */
    public static Refusal unsupported(String detail) {
        return new Refusal(detail, false);
    }

    public boolean isIllPosed() {
        return illPosed;
    }
}
