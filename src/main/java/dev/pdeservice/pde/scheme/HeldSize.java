package dev.pdeservice.pde.scheme;

/**
 * Says when to change the size of adaptive steps, where each new size costs a new matrix. A size is held until longer
 * steps would have saved the price of one, and is cut with room to spare. Under data that swing, the error vanishes twice
 * in each period and invites a growth that must soon be taken back; each such regret raises the price.
 */
final class HeldSize {
    /** In steps. Factoring a plate's matrix takes about as long as one step's solves. */
    private static final double PRICE = 0.75;

    private static final double REGRET = 3;
    private static final double MOST_PRICE = PRICE * REGRET * REGRET;

    /** A growth that lasts this many steps has paid, whatever follows. */
    private static final int LASTING = 8;

    private static final double LEAST_GAIN = 1.15;
    private static final double ROOM = 0.9;

    /** The error is expected to change as it did over the last step, within these ratios. */
    private static final double LEAST_TREND = 0.6;

    private static final double MOST_TREND = 1.5;

    private double price = PRICE;
    private double saving;
    private boolean grewLast;
    private int held;
    private double lastTaken;
    private double lastError;

    /** Hears of an accepted step, and returns the error to expect of another of its size. */
    double expected(double taken, double error) {
        double trend = taken == lastTaken && lastError > 0 ? error / lastError : 1;
        lastTaken = taken;
        lastError = error;
        held++;
        return error * Math.max(LEAST_TREND, Math.min(trend, MOST_TREND));
    }

    /** The size to go on with, when the error would allow another. */
    double keepOrGrow(double size, double allowed) {
        saving = allowed < LEAST_GAIN * size ? 0 : saving + 1 - size / allowed;
        if (saving < price) {
            return size;
        }
        price = grewLast ? Math.max(PRICE, price / REGRET) : price;
        changed(true);
        return allowed;
    }

    /** The size to go on with, when the error demands a smaller one. */
    double shrink(double allowed) {
        price = grewLast && held < LASTING ? Math.min(MOST_PRICE, price * REGRET) : price;
        changed(false);
        return ROOM * allowed;
    }

    private void changed(boolean grew) {
        grewLast = grew;
        held = 0;
        saving = 0;
    }
}
