package dev.pdeservice.pde.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InversionTest {
    /** With C = 1 + u/500 the gain from 20 is quadratic in u. A small one cannot be matched to 1e-13 by any double. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, -3e-10, 1e-7, 7e-5, -1e-3, 0.4})
    void findsASmallGainToRoundOffInAFewTries(double gain) {
        AtomicInteger tries = new AtomicInteger();
        double capacity = 1 + 20.0 / 500;

        double found = Inversion.solve(
                u -> {
                    tries.incrementAndGet();
                    return (1 + (20 + u) / 1000) * (u - 20) / gain;
                },
                20,
                20 + gain / capacity,
                1e-13);

        double rise = 2 * gain / (capacity + Math.sqrt(capacity * capacity + gain / 250));
        assertThat(found).isCloseTo(20 + rise, within(2 * Math.ulp(20.0) + 1e-13 * Math.abs(rise)));
        assertThat(tries.get()).isLessThanOrEqualTo(6);
    }
}
