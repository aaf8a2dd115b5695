package dev.pdeservice.pde.solve.survey;

import static dev.pdeservice.pde.solve.survey.ClosedForms.besselK;
import static dev.pdeservice.pde.solve.survey.ClosedForms.root;
import static dev.pdeservice.pde.solve.survey.ClosedForms.scaledBesselI;
import static dev.pdeservice.pde.solve.survey.Practice.field;
import static dev.pdeservice.pde.solve.survey.Practice.figure;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sinh;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Steady problems along one axis, in SI units. */
final class SteadyLines {
    private SteadyLines() {}

    static Stream<Practice> all() {
        return Stream.of(conduction(), flowAndReaction()).flatMap(each -> each);
    }

    /** Fins, fuel, pipes and supports. */
    private static Stream<Practice> conduction() {
        double m = sqrt(4 * 100 / (200 * 0.005));
        double pipe = 180 / (log(0.055 / 0.05) / 45 + log(0.105 / 0.055) / 0.04 + 1 / (10 * 0.105));
        double n = sqrt(2 * 60 / (180 * 0.0005));
        DoubleUnaryOperator annular = r -> exp(n * r) * scaledBesselI(0, n * r) * besselK(1, n * 0.05)
                + besselK(0, n * r) * exp(n * 0.05) * scaledBesselI(1, n * 0.05);
        return Stream.of(
                field("pin fin", 0.01, """
                        domain: {x: {to: 0.15}},
                        equation: {type: heat, conductivity: 200, source: '-4*100/0.005*(u - 25)'},
                        boundaries: {xMin: fixed(100), xMax: closed}
                        """, (p, t) -> 25 + 75 * cosh(m * (0.15 - p[0])) / cosh(m * 0.15)),
                figure(
                        "heat through a pin fin",
                        "/boundaries/xMin/inflow",
                        "0.01%",
                        200 * 75 * m * tanh(m * 0.15),
                        """
                        domain: {x: {to: 0.15}},
                        equation: {type: heat, conductivity: 200, source: '-4*100/0.005*(u - 25)'},
                        boundaries: {xMin: fixed(100), xMax: closed}
                        """),
                field(
                        "annular fin",
                        0.01,
                        """
                        domain: {coordinates: cylindrical, r: {from: 0.0125, to: 0.05}},
                        equation: {type: heat, conductivity: 180, source: '-2*60/0.0005*(u - 20)'},
                        boundaries: {rMin: fixed(120), rMax: closed}
                        """,
                        (p, t) -> 20 + 100 * annular.applyAsDouble(p[0]) / annular.applyAsDouble(0.0125)),
                field("fuel pellet", 0.1, """
                        domain: {coordinates: cylindrical, r: {to: 0.0041}},
                        equation: {type: heat, conductivity: 3, source: 4e8}, boundaries: {rMax: fixed(700)},
                        output: {probes: {p: {r: 0.0013}}}
                        """, (p, t) -> 700 + 4e8 * (0.0041 * 0.0041 - p[0] * p[0]) / 12),
                field(
                        "clad fuel rod",
                        0.1,
                        """
                        domain: {coordinates: cylindrical, r: {to: 0.00475}}, equation: {type: heat, conductivity: 16},
                        materials: [{where: r < 0.0041, conductivity: 3, source: 4e8}],
                        boundaries: {rMax: film(30000, 580)}
                        """,
                        (p, t) -> 580
                                + 2e8
                                        * 0.0041
                                        * 0.0041
                                        * (1 / (30000 * 0.00475) + log(0.00475 / max(p[0], 0.0041)) / 16)
                                + 4e8 * max(0, 0.0041 * 0.0041 - p[0] * p[0]) / 12),
                field(
                        "uranium oxide, k(T)",
                        0.5,
                        """
                        domain: {coordinates: cylindrical, r: {to: 0.0041}},
                        equation: {type: heat, conductivity: '1/(0.0375 + 2.165e-4*u)', source: 6e8},
                        boundaries: {rMax: fixed(700)}
                        """,
                        (p, t) -> ((0.0375 + 2.165e-4 * 700) * exp(2.165e-4 * 1.5e8 * (0.0041 * 0.0041 - p[0] * p[0]))
                                        - 0.0375)
                                / 2.165e-4),
                field(
                        "lagged steam pipe",
                        0.01,
                        """
                        domain: {coordinates: cylindrical, r: {from: 0.05, to: 0.105}},
                        equation: {type: heat, conductivity: 0.04}, materials: [{where: r < 0.055, conductivity: 45}],
                        boundaries: {rMin: fixed(200), rMax: film(10, 20)}
                        """,
                        (p, t) -> 200
                                - pipe * (log(min(p[0], 0.055) / 0.05) / 45 + log(max(p[0], 0.055) / 0.055) / 0.04)),
                field("cryostat support", 0.05, """
                        domain: {x: {to: 0.3}}, equation: {type: heat, conductivity: 0.1*u},
                        boundaries: {xMin: fixed(4.2), xMax: fixed(77)}, output: {probes: {p: {x: 0.004}}}
                        """, (p, t) -> sqrt(4.2 * 4.2 + (77 * 77 - 4.2 * 4.2) * p[0] / 0.3)),
                field(
                        "light absorbed in a wafer",
                        0.001,
                        """
                        domain: {x: {to: 5e-4}},
                        equation: {type: heat, conductivity: 150, source: 1e7*1e6*exp(-1e6*x)},
                        boundaries: {xMin: closed, xMax: fixed(300)}
                        """,
                        (p, t) -> 300 + 1e7 / 150 * (5e-4 - p[0] - exp(-1e6 * p[0]) / 1e6)));
    }

    /** Ground water, catalysts, tissue and electrolytes. */
    private static Stream<Practice> flowAndReaction() {
        double delta = 0.8;
        double c = root(z -> z - sqrt(delta / 2) * cosh(z), 0, 1.19);
        return Stream.of(
                field("Thiem well", 0.001, """
                        domain: {coordinates: cylindrical, r: {from: 0.1, to: 500}},
                        equation: {type: heat, conductivity: 0.005}, boundaries: {rMin: fixed(42), rMax: fixed(50)},
                        output: {probes: {p: {r: 3}}}
                        """, (p, t) -> 42 + 8 * log(p[0] / 0.1) / log(5000)),
                field(
                        "well in a leaky aquifer",
                        0.001,
                        """
                        domain: {coordinates: cylindrical, r: {from: 0.15, to: 5000}},
                        equation: {type: heat, conductivity: 0.01, source: -0.01*u/300^2},
                        boundaries: {rMin: inflow(0.03), rMax: fixed(0)}
                        """,
                        (p, t) -> 0.03 * 300 / 0.01 * besselK(0, p[0] / 300) / besselK(1, 0.15 / 300)),
                field("water table between drains", 0.001, """
                        domain: {x: {to: 40}}, equation: {type: heat, conductivity: 1e-5*u, source: 8e-8}, initial: 1,
                        boundaries: {others: fixed(0.2)}
                        """, (p, t) -> sqrt(0.04 + 8e-3 * p[0] * (40 - p[0]))),
                field(
                        "catalyst pellet",
                        "0.1%",
                        """
                        domain: {coordinates: spherical, r: {to: 0.003}},
                        equation: {type: diffusion, diffusivity: 1e-6, decay: 400}, boundaries: {rMax: fixed(12)}
                        """,
                        (p, t) -> 12 * 0.003 / max(p[0], 1e-9) * sinh(2e4 * max(p[0], 1e-9)) / sinh(60)),
                field("second-order reaction in a film", "0.05%", """
                        domain: {x: {to: 1e-3}}, equation: {type: diffusion, diffusivity: 1e-9, source: -6*u^2},
                        boundaries: {xMin: fixed(10), xMax: fixed('10/101^2')}
                        """, (p, t) -> 10 / pow(1 + p[0] / 1e-5, 2)),
                field(
                        "Krogh tissue cylinder",
                        0.01,
                        """
                        domain: {coordinates: cylindrical, r: {from: 3e-6, to: 3e-5}},
                        equation: {type: heat, conductivity: 1, source: -3e10},
                        boundaries: {rMin: fixed(60), rMax: closed}
                        """,
                        (p, t) -> 60 + 3e10 * ((p[0] * p[0] - 9e-12) / 4 - 9e-10 / 2 * log(p[0] / 3e-6))),
                field(
                        "Gouy-Chapman double layer",
                        1e-05,
                        """
                        domain: {x: {to: 2e-7}}, equation: {type: poisson, rhs: 0.0257/3e-9^2*sinh(u/0.0257)},
                        boundaries: {xMin: fixed(0.15), xMax: fixed(0)}
                        """,
                        (p, t) -> 0.0514 * log(2 / (1 - tanh(0.15 / 0.1028) * exp(-p[0] / 3e-9)) - 1)),
                field("self-heating stockpile", 0.01, """
                        domain: {x: {to: 2}},
                        equation: {type: heat, conductivity: 0.2, source: '0.48*exp((u - 20)/12)'}, initial: 20,
                        boundaries: {xMin: closed, xMax: fixed(20)}
                        """, (p, t) -> 20 + 24 * log(cosh(c) / cosh(c * p[0] / 2))),
                field("salt at a membrane", "0.1%", """
                        domain: {x: {to: 0.002}}, equation: {type: diffusion, diffusivity: 1.5e-9, velocity: 5e-5},
                        boundaries: {xMin: fixed(35), xMax: fixed(60)}
                        """, (p, t) -> 35 + 25 * exp((p[0] - 0.002) * 5e-5 / 1.5e-9)));
    }
}
