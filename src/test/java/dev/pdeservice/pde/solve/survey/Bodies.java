package dev.pdeservice.pde.solve.survey;

import static dev.pdeservice.pde.solve.survey.ClosedForms.cylinder;
import static dev.pdeservice.pde.solve.survey.ClosedForms.erf;
import static dev.pdeservice.pde.solve.survey.ClosedForms.integral;
import static dev.pdeservice.pde.solve.survey.ClosedForms.scaledBesselI;
import static dev.pdeservice.pde.solve.survey.ClosedForms.slab;
import static dev.pdeservice.pde.solve.survey.ClosedForms.slabRoots;
import static dev.pdeservice.pde.solve.survey.ClosedForms.sum;
import static dev.pdeservice.pde.solve.survey.Practice.field;
import static dev.pdeservice.pde.solve.survey.Practice.figure;
import static java.lang.Math.PI;
import static java.lang.Math.asin;
import static java.lang.Math.atan2;
import static java.lang.Math.cbrt;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;

import dev.pdeservice.pde.solve.survey.ClosedForms.Cooling;
import java.util.stream.Stream;

/** Problems in two and three dimensions, in SI units. */
final class Bodies {
    private Bodies() {}

    static Stream<Practice> all() {
        return Stream.of(corners(), curves(), planesInTime(), solids()).flatMap(each -> each);
    }

    /** Singular points. */
    private static Stream<Practice> corners() {
        double[] roots = slabRoots(750 * 0.6 / 52, 4000);
        return Stream.of(
                field("NAFEMS T4", 0.1, """
                        domain: {x: {to: 0.6}, y: {to: 1}}, equation: {type: heat, conductivity: 52},
                        boundaries: {yMin: fixed(100), xMin: closed, others: film(750, 0)},
                        output: {probes: {E: {x: 0.6, y: 0.2}}}
                        """, (p, t) -> nafems(roots, p[0], p[1])),
                figure("NAFEMS T4 at its point E", "/probes/E/value", 0.005, nafems(roots, 0.6, 0.2), """
                        domain: {x: {to: 0.6}, y: {to: 1}}, equation: {type: heat, conductivity: 52},
                        boundaries: {yMin: fixed(100), xMin: closed, others: film(750, 0)},
                        output: {probes: {E: {x: 0.6, y: 0.2}}}
                        """),
                field(
                        "a hot edge between cold ones",
                        0.1,
                        """
                        domain: {x: {to: 0.2}, y: {to: 0.6}}, equation: {type: laplace},
                        boundaries: {yMin: fixed(100), others: fixed(0)}
                        """,
                        (p, t) -> 200 / PI * atan2(sin(PI * p[0] / 0.2), sinh(PI * p[1] / 0.2))
                                - 400 / PI * sin(PI * p[0] / 0.2) * exp(PI * (p[1] - 1.2) / 0.2)),
                field("seepage at the toe of a dam", 0.01, """
                        domain: {x: {from: -20, to: 20}, y: {to: 20}}, equation: {type: laplace},
                        boundaries: {yMin: [{where: x < 0, type: dirichlet, value: 0}, closed],
                        others: fixed('sqrt((sqrt(x^2 + y^2) + x)/2)')}
                        """, (p, t) -> sqrt((hypot(p[0], p[1]) + p[0]) / 2)),
                field(
                        "a corner of a conductor",
                        0.05,
                        """
                        domain: {x: {from: -0.01, to: 0.01}, y: {from: -0.01, to: 0.01},
                        cutouts: {c: x < 0 and y < 0}}, equation: {type: laplace}, boundaries: {c: fixed(0),
                        others: fixed('2000*(x^2 + y^2)^(1/3)*sin(2*atan2(x, -y)/3 + if(x < 0, 4*pi/3, 0))')}
                        """,
                        (p, t) -> 2000
                                * cbrt(p[0] * p[0] + p[1] * p[1])
                                * sin(2 * atan2(p[0], -p[1]) / 3 + (p[0] < 0 ? 4 * PI / 3 : 0))),
                field(
                        "a disc electrode",
                        "1%",
                        """
                        domain: {coordinates: cylindrical, r: {to: 1e-4}, z: {to: 1e-4}},
                        equation: {type: diffusion, diffusivity: 1e-9},
                        boundaries: {zMin: [{where: r < 1e-5, type: dirichlet, value: 0}, closed],
                        others: fixed('1 - 2/pi*asin(2e-5/(sqrt(z^2 + (r - 1e-5)^2) + sqrt(z^2 + (r + 1e-5)^2)))')}
                        """,
                        (p, t) -> 1
                                - 2 / PI * asin(min(1, 2e-5 / (hypot(p[1], p[0] - 1e-5) + hypot(p[1], p[0] + 1e-5))))),
                field(
                        "a heater strip on a substrate",
                        0.02,
                        """
                        domain: {x: {to: 0.01}, y: {to: 0.002}}, equation: {type: heat, conductivity: 30},
                        boundaries: {yMax: inflow('if(x < 2e-4, 2e6, 0)'), yMin: fixed(25), others: closed}
                        """,
                        (p, t) ->
                                25 + 2e6 / 30 * (0.02 * p[1] + sum(6000, n -> strip((n + 1) * PI / 0.01, p[0], p[1])))),
                figure("torsion of an angle bar", "/integral", "0.05%", 0.2140758 * 2 * pow(0.02, 4), """
                        domain: {x: {from: -0.02, to: 0.02}, y: {from: -0.02, to: 0.02}, cutouts: {c: x > 0 and y > 0}},
                        equation: {type: poisson, rhs: -2}, boundaries: {others: fixed(0)}
                        """),
                figure("a wall with a steel stud", "/boundaries/yMin/inflow", "0.5%", 7.198, """
                        domain: {x: {to: 0.3}, y: {to: 0.126}}, equation: {type: heat, conductivity: 0.035},
                        materials: [{where: 'x < 0.002 or (x < 0.04 and (y < 0.015 or y > 0.111))', conductivity: 50},
                        {where: y < 0.013 or y > 0.113, conductivity: 0.25}],
                        boundaries: {yMin: film(7.7, 20), yMax: film(25, -10), others: closed}
                        """));
    }

    /** Outlines that no grid line follows, and smooth plane fields. */
    private static Stream<Practice> curves() {
        double focus = sqrt(1 - 0.15 * 0.15);
        double wall = 130 / (1 / (500 * 0.03) + log(2) / 15);
        return Stream.of(
                field(
                        "a buried pipe",
                        0.2,
                        """
                        parameters: {a: sqrt(1 - 0.15^2)},
                        domain: {x: {to: 4}, y: {to: 4}, cutouts: {pipe: x^2 + (y - 1)^2 < 0.15^2}},
                        equation: {type: heat, conductivity: 1.5}, boundaries: {pipe: fixed(80), xMin: closed,
                        others: fixed('10 + 35*log((x^2 + (y + a)^2)/(x^2 + (y - a)^2))/log((1 + a)/0.15)')},
                        output: {probes: {p: {x: 0.11, y: 0.89}}}
                        """,
                        (p, t) -> 10
                                + 70
                                        * log(hypot(p[0], p[1] + focus) / hypot(p[0], p[1] - focus))
                                        / log((1 + focus) / 0.15)),
                field(
                        "a thick tube, on a square grid",
                        0.1,
                        """
                        domain: {x: {to: 0.06}, y: {to: 0.06},
                        cutouts: {bore: x^2 + y^2 < 0.03^2, air: x^2 + y^2 > 0.06^2}},
                        equation: {type: heat, conductivity: 15},
                        boundaries: {bore: film(500, 150), air: fixed(20), others: closed},
                        output: {probes: {p: {x: 0.0213, y: 0.0213}}}
                        """,
                        (p, t) -> 20 + wall / 15 * log(0.06 / hypot(p[0], p[1]))),
                field(
                        "a fibre in resin",
                        0.05,
                        """
                        domain: {x: {to: 4e-5}, y: {to: 4e-5}}, equation: {type: heat, conductivity: 0.2},
                        materials: [{where: x^2 + y^2 < 1e-10, conductivity: 1}],
                        boundaries: {yMin: closed, others: fixed('2.5e5*x*(1 - 2/3*1e-10/max(x^2 + y^2, 1e-10))')}
                        """,
                        (p, t) -> 2.5e5 * p[0] * (1 - 2e-10 / 3 / max(p[0] * p[0] + p[1] * p[1], 1e-10))),
                field(
                        "flow in a square duct",
                        "0.01%",
                        """
                        domain: {x: {to: 0.001}, y: {to: 0.001}}, equation: {type: poisson, rhs: -1e6},
                        boundaries: {others: fixed(0)}
                        """,
                        (p, t) -> sum(150, n -> duct((2 * n + 1) * PI, p[0] / 0.001, p[1] / 0.001))),
                field(
                        "a regional aquifer, after Toth",
                        0.005,
                        """
                        domain: {x: {to: 6000}, y: {to: 1000}}, equation: {type: laplace},
                        boundaries: {yMax: fixed('100 - 30*cos(pi*x/6000) + 5*cos(pi*x/500)'), others: closed}
                        """,
                        (p, t) -> 100
                                - 30 * cos(PI * p[0] / 6000) * cosh(PI * p[1] / 6000) / cosh(PI / 6)
                                + 5 * cos(PI * p[0] / 500) * cosh(PI * p[1] / 500) / cosh(2 * PI)));
    }

    /** Spots, quenches, a plume and a wave. */
    private static Stream<Practice> planesInTime() {
        Cooling half = slab(1500 * 0.05 / 30);
        Cooling round = cylinder(600 * 0.04 / 0.6);
        Cooling tall = slab(600 * 0.055 / 0.6);
        return Stream.of(
                field(
                        "a laser spot",
                        1,
                        """
                        domain: {coordinates: cylindrical, r: {to: 0.01}, z: {to: 0.01}},
                        equation: {type: heat, conductivity: 15, capacity: 3.75e6}, initial: 20,
                        boundaries: {zMin: inflow('10/pi/5e-4^2*exp(-(r/5e-4)^2)'), others: closed}, time: {end: 0.5},
                        output: {times: [0.02]}
                        """,
                        (p, t) -> 20
                                + 10
                                        / (15 * pow(PI, 1.5))
                                        * integral(s -> laser(s, p[0], p[1]), 1e-9, sqrt(1.6e-5 * t), 300)),
                field(
                        "a spot weld cooling",
                        2,
                        """
                        domain: {x: {to: 0.15}, y: {to: 0.15}}, equation: {type: heat, diffusivity: 1e-5},
                        initial: 'if(x^2 + y^2 < 0.0225^2, 500, 20)', boundaries: {others: closed}, time: {end: 30},
                        output: {times: [10]}
                        """,
                        (p, t) -> 20 + 480 * integral(s -> ring(s, hypot(p[0], p[1]), 4e-5 * t), 0, 0.0225, 10)),
                field(
                        "a quenched billet",
                        1,
                        """
                        domain: {x: {to: 0.05}, y: {to: 0.05}},
                        equation: {type: heat, conductivity: 30, capacity: 5e6}, initial: 900,
                        boundaries: {xMin: closed, yMin: closed, others: film(1500, 30)}, time: {end: 300},
                        output: {times: [2, 30]}
                        """,
                        (p, t) -> 30 + 870 * half.left(p[0] / 0.05, 2.4e-3 * t) * half.left(p[1] / 0.05, 2.4e-3 * t)),
                field(
                        "a can in a retort",
                        0.2,
                        """
                        domain: {coordinates: cylindrical, r: {to: 0.04}, z: {to: 0.055}},
                        equation: {type: heat, conductivity: 0.6, capacity: 4e6}, initial: 30,
                        boundaries: {zMin: closed, others: film(600, 121)}, time: {end: 4800},
                        output: {times: [120, 1200]}
                        """,
                        (p, t) -> 121
                                - 91
                                        * round.left(p[0] / 0.04, 1.5e-7 * t / 0.0016)
                                        * tall.left(p[1] / 0.055, 1.5e-7 * t / 0.003025)),
                field(
                        "a spill in an aquifer",
                        "0.5%",
                        """
                        domain: {x: {from: -40, to: 160}, y: {to: 50}},
                        equation: {type: diffusion, diffusivity: {x: 1e-5, y: 2e-6}, velocity: {x: 5e-6}},
                        initial: '100*exp(-(x^2 + y^2)/25)', boundaries: {others: closed}, time: {end: 1e7},
                        output: {times: [1e6]}
                        """,
                        (p, t) -> 2500
                                * exp(-pow(p[0] - 5e-6 * t, 2) / (25 + 4e-5 * t) - p[1] * p[1] / (25 + 8e-6 * t))
                                / sqrt((25 + 4e-5 * t) * (25 + 8e-6 * t))),
                field(
                        "a drum skin",
                        "0.5%",
                        """
                        domain: {x: {to: 0.4}, y: {to: 0.3}}, equation: {type: wave, speed: 100},
                        initial: '0.002*sin(5*pi*x)*sin(pi*y/0.3)', boundaries: {others: fixed(0)}, time: {end: 0.02},
                        output: {every: 0.004}
                        """,
                        (p, t) -> 0.002
                                * sin(5 * PI * p[0])
                                * sin(PI * p[1] / 0.3)
                                * cos(100 * PI * hypot(5, 1 / 0.3) * t)),
                figure("time to warm a plate, the eighth SIAM problem", "/time", 0.01, 424.011387, """
                        domain: {x: {from: -0.1, to: 0.1}, y: {from: -0.1, to: 0.1}},
                        equation: {type: heat, diffusivity: 1e-5}, initial: 20,
                        boundaries: {xMin: fixed(120), others: fixed(20)},
                        time: {end: 1000, stopWhen: {probe: c, reaches: 40}}, output: {probes: {c: {x: 0, y: 0}}}
                        """));
    }

    /** Three dimensions. */
    private static Stream<Practice> solids() {
        Cooling thin = slab(40 * 0.03 / 1.0);
        Cooling wide = slab(40 * 0.05 / 1.0);
        Cooling along = slab(40 * 0.11 / 1.0);
        return Stream.of(
                field(
                        "a brick from the kiln",
                        3,
                        """
                        domain: {x: {to: 0.11}, y: {to: 0.05}, z: {to: 0.03}},
                        equation: {type: heat, conductivity: 1, capacity: 1.6e6}, initial: 600,
                        boundaries: {xMin: closed, yMin: closed, zMin: closed, others: film(40, 25)},
                        time: {end: 3600}, output: {times: [600]}
                        """,
                        (p, t) -> 25
                                + 575
                                        * along.left(p[0] / 0.11, t / 1.6e6 / 0.0121)
                                        * wide.left(p[1] / 0.05, t / 1.6e6 / 0.0025)
                                        * thin.left(p[2] / 0.03, t / 1.6e6 / 0.0009)),
                field(
                        "a heated tumour",
                        0.05,
                        """
                        domain: {x: {to: 0.05}, y: {to: 0.05}, z: {to: 0.05}},
                        equation: {type: heat, conductivity: 0.5, source: '0.3/(pi^1.5*0.004^3)*exp(-(x^2 + y^2 + z^2)/0.004^2)'},
                        boundaries: {xMin: closed, yMin: closed, zMin: closed,
                        others: fixed('37 + 0.3/(2*pi*sqrt(x^2 + y^2 + z^2))')}
                        """,
                        (p, t) -> 37 + 0.3 / (2 * PI) * erf((radius(p) + 1e-9) / 0.004) / (radius(p) + 1e-9)),
                field("a buried tank", 1, """
                        domain: {x: {to: 5}, y: {to: 5}, z: {to: 5}, cutouts: {tank: x^2 + y^2 + z^2 < 2.25}},
                        equation: {type: heat, conductivity: 1.5},
                        boundaries: {tank: fixed(60), xMin: closed, yMin: closed, zMin: closed,
                        others: fixed('10 + 75/sqrt(x^2 + y^2 + z^2)')}
                        """, (p, t) -> 10 + 75 / radius(p)),
                figure("the middle of a cube with one hot face", "/probes/c/value", 0.01, 20 + 60 / 6.0, """
                        domain: {x: {to: 0.1}, y: {to: 0.1}, z: {to: 0.1}}, equation: {type: heat, conductivity: 2},
                        boundaries: {zMax: fixed(80), others: fixed(20)},
                        output: {probes: {c: {x: 0.05, y: 0.05, z: 0.05}}}
                        """));
    }

    /** Separated in x, with the roots of a slab. */
    private static double nafems(double[] roots, double x, double y) {
        return sum(min(roots.length, 2 + (int) (4 / (y + 1e-4))), n -> {
            double z = roots[n];
            double k = z / 0.6;
            double reflected = (k - 750.0 / 52) / (k + 750.0 / 52);
            double decay = (exp(-k * y) + reflected * exp(k * (y - 2))) / (1 + reflected * exp(-2 * k));
            return 400 * sin(z) / (2 * z + sin(2 * z)) * cos(k * x) * decay;
        });
    }

    private static double strip(double k, double x, double y) {
        double rise = exp(k * (y - 0.002));
        return rise < 1e-9
                ? 0
                : 200 * sin(k * 2e-4) / (k * k) * cos(k * x) * rise * -expm1(-2 * k * y) / (1 + exp(-0.004 * k));
    }

    private static double duct(double k, double x, double y) {
        return 4 / (k * k * k) * sin(k * x) * (1 - (exp(-k * y) + exp(k * (y - 1))) / (1 + exp(-k)));
    }

    /** What a Gaussian spot gave at a time in which heat has since spread by s. */
    private static double laser(double s, double r, double z) {
        return exp(-z * z / (s * s) - r * r / (s * s + 2.5e-7)) / (s * s + 2.5e-7);
    }

    /** What a ring of radius s gives at r. */
    private static double ring(double s, double r, double spread) {
        return 2 * s / spread * exp(-(r - s) * (r - s) / spread) * scaledBesselI(0, 2 * r * s / spread);
    }

    private static double radius(double[] p) {
        return hypot(p[0], hypot(p[1], p[2]));
    }
}
