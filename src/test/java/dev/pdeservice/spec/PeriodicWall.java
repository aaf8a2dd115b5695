package dev.pdeservice.spec;

import static java.lang.Math.PI;

import java.util.stream.IntStream;

/** The example's wall in weather that repeats each year, solved with no grid: each harmonic passes each layer exactly. */
final class PeriodicWall {
    private static final double YEAR = 365 * 86_400;

    /** Three a day. Faster ones hardly pass the wall, and cancel within a month. */
    private static final int HARMONICS = 1100;

    /** Thickness, conductivity and capacity, from the room outwards. */
    private static final double[][] LAYERS = {
        {0.015, 0.25, 900 * 1000}, {0.1, 0.035, 30 * 1030}, {0.115, 0.77, 1700 * 800}
    };

    private final double meanLoss;
    private final Complex[] losses = new Complex[HARMONICS + 1];

    PeriodicWall(String csv) {
        double[] hourly = csv.lines()
                .skip(2)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[1]))
                .toArray();
        int hours = hourly.length;
        double[] cos = IntStream.range(0, hours)
                .mapToDouble(i -> Math.cos(2 * PI * i / hours))
                .toArray();
        double mean = IntStream.range(0, hours).mapToDouble(i -> hourly[i]).sum() / hours;
        meanLoss = (20 - mean) / (0.13 + 0.015 / 0.25 + 0.1 / 0.035 + 0.115 / 0.77 + 0.04);
        for (int n = 1; n <= HARMONICS; n++) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < hours; i++) {
                real += hourly[i] * cos[n * i % hours];
                imaginary += hourly[i] * cos[(n * i + hours / 4) % hours];
            }
            // Straight lines between the readings weaken a harmonic by sinc².
            double sinc = Math.sin(PI * n / hours) / (PI * n / hours);
            losses[n] = new Complex(real, imaginary)
                    .times(2 * sinc * sinc / hours)
                    .over(outsideForUnitLoss(2 * PI * n / YEAR));
        }
    }

    private static Complex outsideForUnitLoss(double frequency) {
        Complex flux = new Complex(1, 0);
        Complex u = flux.times(-0.13);
        for (double[] layer : LAYERS) {
            // The wave number is (1 + i) over the depth of penetration.
            double depth = Math.sqrt(2 * layer[1] / (frequency * layer[2]));
            double a = layer[0] / depth;
            Complex cosh = new Complex(Math.cosh(a) * Math.cos(a), Math.sinh(a) * Math.sin(a));
            Complex sinh = new Complex(Math.sinh(a) * Math.cos(a), Math.cosh(a) * Math.sin(a));
            Complex admittance = new Complex(1, 1).times(layer[1] / depth);
            Complex beyond = u.times(cosh).minus(flux.times(sinh).over(admittance));
            flux = flux.times(cosh).minus(u.times(sinh).times(admittance));
            u = beyond;
        }
        return u.minus(flux.times(0.04));
    }

    /** In J/m². */
    double loss(double from, double to) {
        double sum = meanLoss * (to - from);
        for (int n = 1; n <= HARMONICS; n++) {
            double w = 2 * PI * n / YEAR;
            sum += losses[n]
                            .times(new Complex(
                                    Math.sin(w * to) - Math.sin(w * from), Math.cos(w * from) - Math.cos(w * to)))
                            .re()
                    / w;
        }
        return sum;
    }

    private record Complex(double re, double im) {
        Complex minus(Complex z) {
            return new Complex(re - z.re, im - z.im);
        }

        Complex times(double factor) {
            return new Complex(re * factor, im * factor);
        }

        Complex times(Complex z) {
            return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
        }

        Complex over(Complex z) {
            return times(new Complex(z.re, -z.im)).times(1 / (z.re * z.re + z.im * z.im));
        }
    }
}
