package dev.pdeservice.pde.linalg.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.kernel.Team;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WallModesTest {

    /** Σ φₖ(i) φₖ(j) / (λₖ + z) is an entry of (K + z V)⁻¹, which plain elimination gives too. */
    @Test
    void sumToTheInverseThatEliminationFinds() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 2000; trial++) {
            int size = 4 + (int) Math.pow(2, 9 * random.nextDouble()) - 1;
            Wall low = wall(random, size);
            Wall high = switch (random.nextInt(4)) {
                case 0 -> low;
                case 1 -> new Wall(low.volume(), low.excess() * (1 + Math.pow(10, -16 * random.nextDouble())));
                default -> wall(random, size);
            };
            double z = Math.pow(10, random.nextDouble(-9, 3));
            WallModes modes = new WallModes(size, low, high, Team.alone());
            double[] response = responseToLast(size, low, high, z);
            double[][] places = {modes.atFirst, modes.beforeLast, modes.atLast};
            int[] nodes = {0, size - 2, size - 1};

            for (int place = 0; place < 3; place++) {
                double sum = 0;
                for (int mode = 0; mode < size; mode++) {
                    sum += places[place][mode] * modes.atLast[mode] / (modes.eigenvalues[mode] + z);
                }
                assertThat(sum)
                        .as("node %d of %d between %s and %s at %s", nodes[place], size, low, high, z)
                        .isCloseTo(response[nodes[place]], within(1e-12 * response[size - 1]));
            }
        }
    }

    /** The sine walls, those at which a mode leaves the band, and convection of any strength. */
    private static Wall wall(SplittableRandom random, int size) {
        double excess = switch (random.nextInt(6)) {
            case 0 -> random.nextInt(3);
            case 1 -> (1.0 + random.nextInt(2)) / (size - 1);
            case 2 -> 3 * random.nextDouble();
            default -> Math.pow(10, random.nextDouble(-14, 17));
        };
        return new Wall(random.nextBoolean() ? 0.5 : 1, excess);
    }

    /** Sums of positive terms only, so that every entry has all its digits. */
    private static double[] responseToLast(int size, Wall low, Wall high, double z) {
        double[] excess = new double[size];
        excess[0] = low.excess() + low.volume() * z;
        for (int j = 1; j < size; j++) {
            excess[j] = excess[j - 1] / (1 + excess[j - 1]) + (j == size - 1 ? high.excess() + high.volume() * z : z);
        }
        double[] response = new double[size];
        response[size - 1] = 1 / excess[size - 1];
        for (int j = size - 2; j >= 0; j--) {
            response[j] = response[j + 1] / (1 + excess[j]);
        }
        return response;
    }
}
