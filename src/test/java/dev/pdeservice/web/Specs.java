package dev.pdeservice.web;

/** Specs whose answers can be worked out by hand. */
public final class Specs {
    /** Explicit steps at Fo = 1/4, so each node becomes (left + 2·itself + right) / 4. */
    public static final String ROD = """
            {"name": "Stab <b>π</b>",
             "domain": {"x": {"to": 4, "intervals": 4}},
             "equation": {"type": "heat", "diffusivity": 2.5},
             "initial": 0,
             "boundaries": {"xMin": {"type": "dirichlet", "value": 64}, "xMax": {"type": "dirichlet", "value": 0}},
             "time": {"end": 0.4, "step": 0.1},
             "method": {"scheme": "explicit"},
             "output": {"every": 0.1, "probes": {"near": {"x": 1}}}}""";

    /** u = 3x + 4y with k = 2, so the flux is (−6, −8) everywhere. */
    static final String PLATE = """
            {"domain": {"x": {"to": 3, "intervals": 3}, "y": {"to": 2, "intervals": 2}},
             "equation": {"type": "laplace", "conductivity": 2},
             "boundaries": {"others": {"type": "dirichlet", "value": "3*x + 4*y"}}}""";

    /** a = 6, and b″ = a gives b = 3x(x − 2). */
    static final String COUPLED = """
            {"domain": {"x": {"to": 2, "intervals": 2}},
             "fields": {
               "a": {"equation": {"type": "laplace"}, "boundaries": {"others": {"type": "dirichlet", "value": 6}}},
               "b": {"equation": {"type": "poisson", "rhs": "a"},
                     "boundaries": {"others": {"type": "dirichlet", "value": 0}}}}}""";

    /** Hours of work in little memory. */
    public static final String ENDLESS = """
            {"domain": {"x": {"to": 300, "intervals": 300}, "y": {"to": 300, "intervals": 300}},
             "equation": {"type": "heat", "diffusivity": 1},
             "initial": 1,
             "boundaries": {"others": {"type": "dirichlet", "value": 0}},
             "time": {"end": 2e7, "step": 0.2},
             "method": {"scheme": "explicit"}}""";

    private Specs() {}
}
