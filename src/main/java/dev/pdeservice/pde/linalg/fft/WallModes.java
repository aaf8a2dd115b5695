package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Team;

/**
 * The eigenvalues of the second difference on the nodes 0 to L between any two walls, and its modes' values on the
 * nodes 0, L − 1 and L. Each mode has Σ volume · φ² = 1.
 *
 * <p>A mode is cos(θ j − α) with λ = 4 sin²(θ/2). A wall sets the phase α at its end by
 *
 * <pre>tan α = (excess + (½ − volume) λ) / sin θ,</pre>
 *
 * and the two ends agree where θ L = α₀ + α₁ + k π. The two highest modes may instead decay away from the walls, so
 * {@link HighestModes} finds those.
 */
final class WallModes {
    private static final int MOST_ITERATIONS = 100;
    private static final double SETTLED = 8 * Math.ulp(1.0);

    /** About how many node updates it takes to find one mode. */
    private static final long COST = 400;

    final double[] eigenvalues;
    final double[] atFirst;
    final double[] beforeLast;
    final double[] atLast;

    private final int last;
    private final Wall low;
    private final Wall high;

    WallModes(int size, Wall low, Wall high, Team team) {
        this.last = size - 1;
        this.low = low;
        this.high = high;
        this.eigenvalues = new double[size];
        this.atFirst = new double[size];
        this.beforeLast = new double[size];
        this.atLast = new double[size];
        team.forRanges(size - 2, COST, (member, from, to) -> {
            for (int mode = from; mode < to; mode++) {
                find(mode);
            }
        });
        int mode = last;
        for (HighestModes.Mode highest : new HighestModes(size, low, high, team).above(eigenvalues[size - 3])) {
            double[] values = highest.values();
            keep(mode--, highest.eigenvalue(), values[0], values[last - 1], values[last]);
        }
    }

    /** Newton's method for the shift α₀ + α₁, which bisection keeps between −π and π. */
    private void find(int mode) {
        double walls = low.excess() + high.excess();
        if (mode == 0 && walls == 0) {
            double level = 1 / Math.sqrt(last - 1 + low.volume() + high.volume());
            keep(0, 0, level, level, level);
            return;
        }
        double least = mode == 0 ? 0 : -Math.PI;
        double most = Math.PI;
        double shift = mode == 0 ? Math.min(Math.PI / 2, Math.sqrt(last * walls)) : 0;
        Wave wave = wave(mode, shift);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double shortfall = wave.phase(low) + wave.phase(high) - shift;
            double step = shortfall * last / doubledNorm(wave);
            if (Math.abs(step) <= SETTLED * (Math.min(mode, last - mode) * Math.PI + Math.abs(shift))) {
                break;
            }
            least = shortfall > 0 ? shift : least;
            most = shortfall > 0 ? most : shift;
            shift = shift + step > least && shift + step <= most ? shift + step : (least + most) / 2;
            wave = wave(mode, shift);
        }
        double scale = Math.sqrt(2 / doubledNorm(wave));
        double end = (mode % 2 == 0 ? scale : -scale) * wave.atWall(high);
        keep(mode, wave.eigenvalue, scale * wave.atWall(low), end * (wave.cosine() + wave.pull(high)), end);
    }

    /** The wave with θ L = k π + shift. Both half-angle sines keep their digits near their own zeros. */
    private Wave wave(int mode, double shift) {
        double halfSine = StrictMath.sin((mode * Math.PI + shift) / (2.0 * last));
        double halfCosine = StrictMath.sin(((last - mode) * Math.PI - shift) / (2.0 * last));
        return new Wave(4 * halfSine * halfSine, 2 * halfSine * halfCosine);
    }

    /** The slope of θ L − α₀ − α₁ in θ, which at a root is also 2 Σ volume · cos²(θ j − α₀). */
    private double doubledNorm(Wave wave) {
        return last - wave.phaseSlope(low) - wave.phaseSlope(high);
    }

    private void keep(int mode, double eigenvalue, double first, double lastButOne, double end) {
        eigenvalues[mode] = eigenvalue;
        atFirst[mode] = first;
        beforeLast[mode] = lastButOne;
        atLast[mode] = end;
    }

    /** λ and sin θ. */
    private record Wave(double eigenvalue, double sine) {
        double cosine() {
            return 1 - eigenvalue / 2;
        }

        /** tan α · sin θ. */
        double pull(Wall wall) {
            return wall.excess() + (0.5 - wall.volume()) * eigenvalue;
        }

        double phase(Wall wall) {
            return StrictMath.atan(pull(wall) / sine);
        }

        /** dα/dθ. */
        double phaseSlope(Wall wall) {
            double pull = pull(wall);
            return ((1 - 2 * wall.volume()) * sine * sine - pull * cosine()) / (pull * pull + sine * sine);
        }

        /** cos α, with all its digits however nearly the wall holds its node. */
        double atWall(Wall wall) {
            return sine / Math.sqrt(pull(wall) * pull(wall) + sine * sine);
        }
    }
}
