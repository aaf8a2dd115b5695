package dev.pdeservice.pde.solve.survey;

import static dev.pdeservice.pde.solve.survey.ClosedForms.cylinder;
import static dev.pdeservice.pde.solve.survey.ClosedForms.e1;
import static dev.pdeservice.pde.solve.survey.ClosedForms.erf;
import static dev.pdeservice.pde.solve.survey.ClosedForms.erfc;
import static dev.pdeservice.pde.solve.survey.ClosedForms.erfcx;
import static dev.pdeservice.pde.solve.survey.ClosedForms.heldSlab;
import static dev.pdeservice.pde.solve.survey.ClosedForms.root;
import static dev.pdeservice.pde.solve.survey.ClosedForms.slab;
import static dev.pdeservice.pde.solve.survey.ClosedForms.sphere;
import static dev.pdeservice.pde.solve.survey.ClosedForms.sum;
import static dev.pdeservice.pde.solve.survey.ClosedForms.underFlux;
import static dev.pdeservice.pde.solve.survey.Practice.field;
import static dev.pdeservice.pde.solve.survey.Practice.figure;
import static java.lang.Math.IEEEremainder;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cbrt;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import dev.pdeservice.pde.solve.survey.ClosedForms.Cooling;
import java.util.stream.Stream;

/** Problems in time along one axis, in SI units. Most save a frame long before the last. */
final class TransientLines {
    private TransientLines() {}

    static Stream<Practice> all() {
        return Stream.of(halfSpaces(), finiteBodies(), fronts()).flatMap(each -> each);
    }

    /** Layers that are thin beside the body. */
    private static Stream<Practice> halfSpaces() {
        double contact = (36000.0 * 20 + 1500 * 90) / 37500;
        return Stream.of(
                field("carburising", 0.002, """
                        domain: {x: {to: 0.05}}, equation: {type: diffusion, diffusivity: 2e-11}, initial: 0.2,
                        boundaries: {xMin: fixed(1.1), xMax: closed}, time: {end: 28800},
                        output: {times: [60, 3600], probes: {p: {x: 0.0007}}}
                        """, (p, t) -> 0.2 + 0.9 * erfc(p[0] / sqrt(8e-11 * t))),
                field("chloride in concrete", "0.1%", """
                        domain: {x: {to: 0.5}}, equation: {type: diffusion, diffusivity: 1e-12}, initial: 0,
                        boundaries: {xMin: fixed(0.6), xMax: closed}, time: {end: 1.6e9}, output: {every: 3.2e7}
                        """, (p, t) -> 0.6 * erfc(p[0] / sqrt(4e-12 * t))),
                field(
                        "cooling dike",
                        0.5,
                        """
                        domain: {x: {from: -100, to: 100}}, equation: {type: heat, diffusivity: 1e-6},
                        initial: 'if(abs(x) < 5, 1200, 50)', boundaries: {others: closed}, time: {end: 3.156e7},
                        output: {times: [86400]}
                        """,
                        (p, t) -> 50 + 575 * (erf((5 - p[0]) / sqrt(4e-6 * t)) + erf((5 + p[0]) / sqrt(4e-6 * t)))),
                field(
                        "a minute of fire on concrete",
                        0.1,
                        """
                        domain: {x: {to: 1}}, equation: {type: heat, conductivity: 1.4, capacity: 2e6}, initial: 20,
                        boundaries: {xMin: inflow('if(t < 60, 5e4, 0)'), xMax: closed}, time: {end: 36000},
                        output: {times: [5, 60, 90]}
                        """,
                        (p, t) -> 20 + 5e4 / 1.4 * (underFlux(p[0], 7e-7 * t) - underFlux(p[0], 7e-7 * (t - 60)))),
                figure("time to ignite timber", "/time", 0.01, PI * 0.14 * 9e5 * pow(280 / 6e4, 2), """
                        domain: {x: {to: 0.1}}, equation: {type: heat, conductivity: 0.14, capacity: 9e5}, initial: 20,
                        boundaries: {xMin: inflow(3e4), xMax: closed},
                        time: {end: 3600, stopWhen: {probe: s, reaches: 300}}, output: {probes: {s: {x: 0}}}
                        """),
                field(
                        "frost wind over soil",
                        0.01,
                        """
                        domain: {x: {to: 10}}, equation: {type: heat, conductivity: 1.2, capacity: 2.4e6}, initial: 8,
                        boundaries: {xMin: film(24, -15), xMax: closed}, time: {end: 604800},
                        output: {times: [600, 86400]}
                        """,
                        (p, t) -> 8
                                - 23
                                        * (erfc(p[0] / sqrt(2e-6 * t))
                                                - exp(-p[0] * p[0] / (2e-6 * t))
                                                        * erfcx(p[0] / sqrt(2e-6 * t) + 20 * sqrt(5e-7 * t)))),
                field(
                        "hot water on copper",
                        0.05,
                        """
                        domain: {x: {from: -0.02, to: 0.5}},
                        equation: {type: heat, conductivity: 360, capacity: 3.6e6},
                        materials: [{where: x < 0, conductivity: 0.6, capacity: 3.75e6}], initial: 'if(x < 0, 90, 20)',
                        boundaries: {others: closed}, time: {end: 30}, output: {times: [1]}
                        """,
                        (p, t) -> p[0] < 0
                                ? contact + (90 - contact) * erf(-p[0] / sqrt(6.4e-7 * t))
                                : contact + (20 - contact) * erf(p[0] / sqrt(4e-4 * t))),
                field(
                        "boron drive-in",
                        "0.1%",
                        """
                        domain: {x: {to: 2e-5}}, equation: {type: diffusion, diffusivity: 3e-17},
                        initial: '1e26*exp(-(x/3e-8)^2)', boundaries: {others: closed}, time: {end: 7200},
                        output: {times: [60]}
                        """,
                        (p, t) -> 1e26 * 3e-8 / sqrt(9e-16 + 1.2e-16 * t) * exp(-p[0] * p[0] / (9e-16 + 1.2e-16 * t))),
                field(
                        "seasons in the ground",
                        0.01,
                        """
                        parameters: {w: 2e-7, d: sqrt(5)}, domain: {x: {to: 30}},
                        equation: {type: heat, diffusivity: 5e-7}, initial: '10 + 12*exp(-x/d)*cos(x/d)',
                        boundaries: {xMin: fixed('10 + 12*cos(w*t)'), xMax: fixed(10)}, time: {end: 9.4e7},
                        output: {every: 2.6e6}
                        """,
                        (p, t) -> 10 + 12 * exp(-p[0] / sqrt(5)) * cos(2e-7 * t - p[0] / sqrt(5))),
                field(
                        "Theis pumping test",
                        0.002,
                        """
                        domain: {coordinates: cylindrical, r: {from: 0.1, to: 20000}},
                        equation: {type: heat, conductivity: 0.005, capacity: 2e-4}, initial: 0,
                        boundaries: {rMin: inflow('0.02/(0.2*pi)*exp(-1e-4/(t + 1e-30))'), rMax: fixed(0)},
                        time: {end: 86400}, output: {times: [10, 600]}
                        """,
                        (p, t) -> 0.02 / (4 * PI * 0.005) * e1(p[0] * p[0] / (100 * t))));
    }

    /** Series solutions. */
    private static Stream<Practice> finiteBodies() {
        Cooling plate = slab(2000 * 0.04 / 40);
        Cooling bar = cylinder(800 * 0.05 / 20);
        Cooling ball = sphere(6000 * 0.01 / 20);
        Cooling egg = sphere(1200 * 0.022 / 0.6);
        return Stream.of(
                field("quenched plate", 0.1, """
                        domain: {x: {to: 0.04}}, equation: {type: heat, conductivity: 40, capacity: 4e6}, initial: 850,
                        boundaries: {xMin: closed, xMax: film(2000, 40)}, time: {end: 600},
                        output: {times: [0.5, 10, 100]}
                        """, (p, t) -> 40 + 810 * plate.left(p[0] / 0.04, 1e-5 * t / 0.0016)),
                field("quenched bar", 0.1, """
                        domain: {coordinates: cylindrical, r: {to: 0.05}},
                        equation: {type: heat, conductivity: 20, capacity: 4e6}, initial: 900,
                        boundaries: {rMax: film(800, 60)}, time: {end: 900}, output: {times: [5, 60]}
                        """, (p, t) -> 60 + 840 * bar.left(p[0] / 0.05, 5e-6 * t / 0.0025)),
                field(
                        "quenched ball, by Crank-Nicolson",
                        0.5,
                        """
                        domain: {coordinates: spherical, r: {to: 0.01}},
                        equation: {type: heat, conductivity: 20, capacity: 3e6}, initial: 335,
                        boundaries: {rMax: film(6000, 20)}, time: {end: 10}, output: {times: [0.5]},
                        method: {scheme: crank-nicolson}
                        """,
                        (p, t) -> 20 + 315 * ball.left(p[0] / 0.01, 20 / 3e6 * t / 1e-4)),
                figure(
                        "time to boil an egg",
                        "/time",
                        0.1,
                        root(t -> 100 - 95 * egg.left(0, 1.5e-7 * t / (0.022 * 0.022)) - 65, 100, 2000),
                        """
                        domain: {coordinates: spherical, r: {to: 0.022}},
                        equation: {type: heat, conductivity: 0.6, capacity: 4e6}, initial: 5,
                        boundaries: {rMax: film(1200, 100)}, time: {end: 3600, stopWhen: {probe: yolk, reaches: 65}},
                        output: {probes: {yolk: {r: 0}}}
                        """),
                field("Terzaghi consolidation", 50, """
                        domain: {x: {to: 5}}, equation: {type: diffusion, diffusivity: 6e-8}, initial: 1e5,
                        boundaries: {xMin: closed, xMax: fixed(0)}, time: {end: 3e8},
                        output: {times: [86400, 2.6e6, 3e7]}
                        """, (p, t) -> 1e5 * heldSlab(p[0] / 5, 6e-8 * t / 25)),
                figure(
                        "drug left in a patch",
                        "/integral",
                        "0.05%",
                        2e-4 * 50 * sum(50, n -> 2 / pow((n + 0.5) * PI, 2) * exp(-pow((n + 0.5) * PI, 2) * 0.216)),
                        """
                        domain: {x: {to: 2e-4}}, equation: {type: diffusion, diffusivity: 1e-13}, initial: 50,
                        boundaries: {xMin: closed, xMax: fixed(0)}, time: {end: 86400}
                        """),
                field(
                        "laser flash",
                        0.002,
                        """
                        domain: {x: {to: 0.002}}, equation: {type: heat, diffusivity: 1e-5},
                        initial: 'if(x < 1e-5, 400, 0)', boundaries: {others: closed}, time: {end: 0.3},
                        output: {times: [0.005, 0.05]}
                        """,
                        (p, t) -> 2
                                + sum(
                                        60,
                                        n -> 800
                                                / ((n + 1) * PI)
                                                * sin((n + 1) * PI / 200)
                                                * cos((n + 1) * PI * p[0] / 0.002)
                                                * exp(-pow((n + 1) * PI, 2) * 2.5 * t))),
                field(
                        "a parent and its daughter",
                        "{a: 0.1%, b: 1e-6}",
                        """
                        domain: {x: {to: 1}}, time: {end: 1e6}, output: {times: [1e4]},
                        fields: {a: {initial: 'exp(-(x/0.02)^2)', boundaries: {others: closed},
                        equation: {type: diffusion, diffusivity: 1e-8, decay: 2e-6}},
                        b: {initial: 0, boundaries: {others: closed},
                        equation: {type: diffusion, diffusivity: 1e-8, source: 2e-8*a}}}
                        """,
                        (p, t) -> exp(-2e-6 * t) * puff(p[0], 0.02, 1e-8 * t),
                        (p, t) -> 0.01 * (1 - exp(-2e-6 * t)) * puff(p[0], 0.02, 1e-8 * t)));
    }

    /** Fronts and waves. */
    private static Stream<Practice> fronts() {
        double stefan = root(z -> z * exp(z * z) * erf(z) - 2e6 * 20 / 3e8 / sqrt(PI), 0.01, 1);
        return Stream.of(
                field(
                        "tracer in a column, after Ogata and Banks",
                        0.002,
                        """
                        domain: {x: {to: 2}}, equation: {type: diffusion, diffusivity: 5e-8, velocity: 1e-5},
                        initial: 0, boundaries: {xMin: fixed(1), xMax: closed}, time: {end: 1e5},
                        output: {times: [3600, 4e4]}
                        """,
                        (p, t) -> (erfc((p[0] - 1e-5 * t) / sqrt(2e-7 * t))
                                        + exp(-pow(p[0] - 1e-5 * t, 2) / (2e-7 * t))
                                                * erfcx((p[0] + 1e-5 * t) / sqrt(2e-7 * t)))
                                / 2),
                field(
                        "a spreading colony, after Fisher",
                        0.002,
                        """
                        domain: {x: {to: 0.05}},
                        equation: {type: diffusion, diffusivity: 6e-11, source: '1e-3*u*(1 - u)'},
                        initial: '1/(1 + exp((x - 0.01)/6e-4))^2', boundaries: {others: closed}, time: {end: 4e4},
                        output: {every: 1e4}
                        """,
                        (p, t) -> pow(1 + exp((p[0] - 0.01) / 6e-4 - 5e-3 / 6 * t), -2)),
                field(
                        "a nerve front, after Nagumo",
                        0.005,
                        """
                        domain: {x: {to: 0.1}},
                        equation: {type: diffusion, diffusivity: 2e-4, source: '1600*u*(1 - u)*(u - 0.1)'},
                        initial: '1/(1 + exp((x - 0.01)/5e-4))', boundaries: {others: closed}, time: {end: 0.2}
                        """,
                        (p, t) -> 1 / (1 + exp((p[0] - 0.01 - 0.32 * t) / 5e-4))),
                field("a shock, after Burgers", 0.01, """
                        domain: {x: {to: 10}}, equation: {type: heat, diffusivity: 0.02, velocity: u},
                        initial: '1 - tanh((x - 2)/0.04)', boundaries: {xMin: fixed(2), xMax: fixed(0)},
                        time: {end: 3}
                        """, (p, t) -> 1 - tanh((p[0] - 2 - t) / 0.04)),
                field(
                        "a ground-water mound, after Barenblatt",
                        0.005,
                        """
                        domain: {x: {to: 100}}, equation: {type: heat, conductivity: '1e-4*max(u, 0)', capacity: 0.25},
                        initial: '2*max(0, 1 - x^2/480)', boundaries: {others: closed}, time: {start: 1e5, end: 3e6},
                        output: {times: [3e5]}
                        """,
                        (p, t) -> 2 / cbrt(t / 1e5) * max(0, 1 - p[0] * p[0] / (480 * pow(t / 1e5, 2.0 / 3)))),
                field(
                        "ice on a lake, after Stefan",
                        0.2,
                        """
                        domain: {x: {to: 0.5}},
                        equation: {type: heat, conductivity: 2.2, capacity: '2e6 + if(-0.02 < u < 0, 3e8/0.02, 0)'},
                        initial: 0, boundaries: {xMin: fixed(-20), xMax: closed}, time: {end: 86400},
                        output: {times: [21600]}
                        """,
                        (p, t) -> min(0, -20 + 20 * erf(p[0] / sqrt(4.4e-6 * t)) / erf(stefan))),
                field(
                        "a pressure pulse in a pipe",
                        1000,
                        """
                        domain: {x: {to: 600}}, equation: {type: wave, speed: 1200}, initial: '4e5*exp(-(x/15)^2)',
                        boundaries: {others: closed}, time: {end: 0.4}, output: {every: 0.1}
                        """,
                        (p, t) -> 2e5 * (exp(-pow((p[0] - 1200 * t) / 15, 2)) + exp(-pow((p[0] + 1200 * t) / 15, 2)))),
                field(
                        "a plucked string",
                        "1%",
                        """
                        domain: {x: {to: 0.65}}, equation: {type: wave, speed: 143},
                        initial: '0.003*min(x/0.13, (0.65 - x)/0.52)', boundaries: {others: fixed(0)},
                        time: {end: 0.006}, output: {every: 0.002}
                        """,
                        (p, t) -> (plucked(p[0] - 143 * t) + plucked(p[0] + 143 * t)) / 2));
    }

    private static double puff(double x, double width, double alphaT) {
        double spread = width * width + 4 * alphaT;
        return width / sqrt(spread) * exp(-x * x / spread);
    }

    /** The string's first shape, continued oddly about both ends. */
    private static double plucked(double x) {
        double within = IEEEremainder(x, 1.3);
        return signum(within) * 0.003 * min(abs(within) / 0.13, (0.65 - abs(within)) / 0.52);
    }
}
