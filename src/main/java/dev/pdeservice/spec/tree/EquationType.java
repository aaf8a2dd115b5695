package dev.pdeservice.spec.tree;

import dev.pdeservice.pde.calculus.StandardForm;
import java.util.List;
import java.util.Locale;

/** The values of an equation's {@code type}, each with the keys of its coefficients. */
public enum EquationType {
    HEAT,
    DIFFUSION,
    POISSON,
    LAPLACE,
    WAVE;

    private static final Keys OF_HEAT = Keys.of(
                    "conductivity diffusivity capacity density specificHeat velocity decay source")
            .alias("conductivity", "k lambda thermalconductivity")
            .alias("diffusivity", "alpha d thermaldiffusivity diffusion diffusioncoefficient")
            .alias("density", "rho")
            .alias("specificHeat", "cp")
            .alias("source", "q f heatsource generation heatgeneration reaction")
            .advise(
                    "heatcapacity c",
                    "Give 'specificHeat', per mass, with 'density'; or 'capacity', per volume.",
                    "specificHeat",
                    "capacity")
            .advise("viscosity nu", "A kinematic viscosity is the 'diffusivity' of momentum.", "diffusivity")
            .advise(
                    "resistivity resistance",
                    "Give 'conductivity': one over a resistivity, or a thickness over a resistance.",
                    "conductivity")
            .advise("power", "Give 'source', which is power per volume.")
            .advise("sink", "Give a negative 'source', or 'decay' for a loss in proportion to u.")
            .advise("halflife", "Give 'decay', which is log(2) over the half-life.");
    private static final Keys OF_LAPLACE = Keys.of("conductivity").alias("conductivity", "k");
    private static final Keys OF_POISSON = OF_LAPLACE.and(Keys.of("rhs").alias("rhs", "f"));
    private static final Keys OF_WAVE = Keys.of("speed damping source").alias("speed", "c wavespeed");

    public static final Keys ANY_KEYS = OF_WAVE.and(OF_POISSON).and(OF_HEAT);

    /** The type that an equation as text resembles in time. */
    public static EquationType like(StandardForm form) {
        return List.of(POISSON, HEAT, WAVE).get(form.timeOrder());
    }

    public Keys keys() {
        return switch (this) {
            case HEAT, DIFFUSION -> OF_HEAT;
            case POISSON -> OF_POISSON;
            case LAPLACE -> OF_LAPLACE;
            case WAVE -> OF_WAVE;
        };
    }

    public boolean isElliptic() {
        return this == POISSON || this == LAPLACE;
    }

    /** What to say of a key that belongs to another type. */
    public String whyNot(String key) {
        if (this == LAPLACE && (key.equals("rhs") || key.equals("source"))) {
            return "Laplace's equation has no right-hand side. Use the type poisson, with 'rhs'.";
        }
        if (this == WAVE && key.equals("velocity")) {
            return "a wave travels at its 'speed', and the velocity that it starts with is 'initialRate'.";
        }
        if ((this == HEAT || this == DIFFUSION) && key.equals("rhs")) {
            return "give 'source', which is minus the right-hand side of Poisson's equation.";
        }
        if (this == POISSON && key.equals("source")) {
            return "poisson is ∇·(k ∇u) = rhs. Give 'rhs', which is minus the source, or use the type heat.";
        }
        return "the type " + name().toLowerCase(Locale.ROOT) + " takes " + Words.listed(keys().names()) + ".";
    }
}
