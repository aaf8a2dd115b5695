package dev.pdeservice.pde.operator.term;

import java.util.Arrays;

/**
 * What enters one unknown's body: as rates, or summed over time with a scheme's own weights. Inflows leave out what held
 * nodes store, which their values give exactly.
 */
public final class Flows {
    private final double[] inflows;
    private double advected;
    private double generated;
    private double turnover;
    private double stored;

    /** Zeros, for this many boundaries. */
    public Flows(int boundaries) {
        this.inflows = new double[boundaries];
    }

    public Flows blank() {
        return new Flows(inflows.length);
    }

    public void clear() {
        Arrays.fill(inflows, 0);
        advected = 0;
        generated = 0;
        turnover = 0;
        stored = 0;
    }

    public void add(Flows other, double weight) {
        for (int boundary = 0; boundary < inflows.length; boundary++) {
            inflows[boundary] += weight * other.inflows[boundary];
        }
        advected += weight * other.advected;
        generated += weight * other.generated;
        turnover += weight * other.turnover;
        stored += weight * other.stored;
    }

    public void addInflow(int boundary, double amount) {
        inflows[boundary] += amount;
    }

    public void addAdvected(double amount) {
        advected += amount;
    }

    public void addGenerated(double amount) {
        generated += amount;
    }

    public void addTurnover(double magnitude) {
        turnover += magnitude;
    }

    public void addStored(double amount) {
        stored += amount;
    }

    public double inflow() {
        return Arrays.stream(inflows).sum();
    }

    public double inflow(int boundary) {
        return inflows[boundary];
    }

    public double advected() {
        return advected;
    }

    public double generated() {
        return generated;
    }

    /** The sum of the magnitudes of what each face lets in and each node generates. */
    public double turnover() {
        return turnover;
    }

    /** What frames do not tell: the held nodes' gain at the start, and all the rest if the capacity reads t or another unknown. */
    public Content stored() {
        return new Content(stored, 0, Math.abs(stored));
    }

    /** The largest single flow. Sources and sinks count apart, so that those which cancel still set a scale. */
    public double largest() {
        double largest = Math.max(Math.max(Math.abs(advected), Math.abs(generated)), Math.abs(turnover) / 2);
        return Arrays.stream(inflows).map(Math::abs).reduce(largest, Math::max);
    }

    /**
     * A change in what the body stores.
     *
     * @param bypassed the part that is to be added to the inflow
     * @param moved the gains of the nodes that gained, or the losses of those that lost, whichever is larger
     */
    public record Content(double stored, double bypassed, double moved) {
        public Content plus(Content other) {
            return new Content(stored + other.stored, bypassed + other.bypassed, moved + other.moved);
        }
    }
}
