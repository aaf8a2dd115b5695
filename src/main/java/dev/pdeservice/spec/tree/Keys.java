package dev.pdeservice.spec.tree;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The keys that an object may have. Those of the objects with fixed keys stand here, and in {@code spec-schema.yaml}.
 *
 * @param aliases what people write in place of a key, in lower case, and the key that they mean
 * @param advice for what people write, in lower case, that needs more than a new name
 */
public record Keys(List<String> names, Map<String, String> aliases, Map<String, Advice> advice) {
    /**
     * What to say of a key that is not known.
     *
     * @param excuses the keys in whose place it stands, and whose absence is then no further fault
     */
    record Advice(String text, List<String> excuses) {
        static Advice of(String text) {
            return new Advice(text, List.of());
        }
    }

    public static final Keys FIELD = of("equation initial initialRate boundaries materials contacts exact")
            .alias("boundaries", "bc bcs boundary boundaryconditions")
            .alias("initial", "ic u0 initialcondition initialvalue")
            .alias("initialRate", "initialvelocity")
            .alias("equation", "pde");
    public static final Keys SPEC =
            of("name units parameters tables domain definitions seed fields scalars switches time output method accuracy sweep fit")
                    .and(FIELD)
                    .alias("domain", "grid mesh geometry")
                    .alias("parameters", "params constants");
    public static final Keys DOMAIN = of("x y z r coordinates layout cutouts").alias("cutouts", "holes");
    public static final Keys AXIS = of("from to intervals spacing points")
            .alias("from", "min start")
            .alias("to", "max end length size width height thickness radius")
            .alias("intervals", "n nx ny nz nr cells elements divisions segments steps")
            .advise(
                    "nodes npoints gridpoints count",
                    "Give 'intervals', which is one less than the number of nodes.",
                    "intervals")
            .alias("spacing", "dx dy dz dr h step");
    public static final Keys TYPE = of("type");
    public static final Keys CSV_OPTIONS = of("column argumentColumn dateOrder decimal missing");
    public static final Keys SERIES = of("points csv interpolation repeat timeUnit")
            .and(CSV_OPTIONS)
            .alias("points", "data")
            .alias("repeat", "period periodic")
            .alias("argumentColumn", "timecolumn")
            .advise("file path url", "The service opens no files. Give the file's text as 'csv'.", "csv", "points");
    public static final Keys TABLE = of("of").and(SERIES);
    public static final Keys MAP = of("axes values interpolation");
    public static final Keys NODE_VALUES = of("values");
    public static final Keys MATERIAL = of("name where parameters")
            .alias("where", "region")
            .advise(
                    "from to thickness range",
                    "Place it with 'where', a condition such as \"0.1 < x < 0.15\".",
                    "where");
    public static final Keys CONTACT = of("between resistance")
            .alias("between", "materials pair")
            .alias("resistance", "r rc contactresistance")
            .advise("conductance coefficient h hc", "Give 'resistance', which is 1 over it.", "resistance");
    public static final Keys TIME = of("start end step tolerance stopWhen")
            .alias("start", "from t0")
            .alias("end", "to tmax tend duration stop final total tfinal")
            .alias("step", "dt timestep deltat stepsize");
    public static final Keys STOP_WHEN = of("probe reaches field steady");
    public static final Keys SCALAR =
            of("equation initial initialRate").alias("equation", "ode").alias("initial", "value start guess");
    public static final Keys SWITCH =
            of("on off initial").alias("on", "onwhen when").alias("off", "offwhen until");
    public static final Keys OUTPUT = of("every times probes monitors")
            .alias("every", "interval")
            .alias("probes", "points sensors")
            .advise(
                    "frames nframes snapshots frequency",
                    "Give 'every', the time between frames: the span over their number.");
    public static final Keys METHOD =
            of("scheme theta solver relaxation stopPercent tolerance maxIterations neumann advection allowUnstable")
                    .alias("relaxation", "omega lambda");
    public static final Keys ACCURACY = of("estimate levels tolerance targets").alias("targets", "target goals");
    public static final Keys SPACING =
            of("largest smallest").alias("largest", "max").alias("smallest", "min");

    public static final Keys RANGE = of("from to count scale")
            .alias("from", "min start")
            .alias("to", "max end stop")
            .alias("count", "n num number points")
            .advise("step steps by intervals", "Give 'count', the number of values with both ends.", "count")
            .advise("log logarithmic", "Give \"scale\": \"log\".")
            .advise("values", "Give the list itself in place of this object.", "from", "to", "count");

    public static final Keys FIT = of("parameters measured")
            .alias("parameters", "params vary adjust unknowns")
            .alias("measured", "measurements data readings observations observed");

    public static final Keys BOUNDS = of("min max")
            .alias("min", "lower from")
            .alias("max", "upper to")
            .advise("start initial guess value", "The fit starts from the value in the spec's 'parameters'.");

    private static final Keys SIGMA = of("sigma").alias("sigma", "sd std stddev uncertainty error");

    public static final Keys STEADY_READING = of("value").and(SIGMA);

    public static final Keys NAMED_READINGS = of("table").and(SIGMA);

    /** A table, but only its points count, so it neither repeats nor interpolates. */
    public static final Keys READINGS = of("of points csv timeUnit")
            .and(CSV_OPTIONS)
            .and(SIGMA)
            .alias("points", "data")
            .advise("file path url", "The service opens no files. Give the file's text as 'csv'.", "csv", "points");

    public static Keys of(String spaced) {
        return of(spaced.isEmpty() ? List.of() : List.of(spaced.split(" ")));
    }

    public static Keys of(Collection<String> names) {
        return new Keys(List.copyOf(names), Map.of(), Map.of());
    }

    public Keys alias(String key, String spaced) {
        Map<String, String> more = new HashMap<>(aliases);
        of(spaced).names.forEach(alias -> more.put(alias, key));
        return new Keys(names, Map.copyOf(more), advice);
    }

    public Keys advise(String spaced, String text, String... excuses) {
        Map<String, Advice> more = new HashMap<>(advice);
        of(spaced).names.forEach(word -> more.putIfAbsent(Words.bare(word), new Advice(text + " ", List.of(excuses))));
        return new Keys(names, aliases, Map.copyOf(more));
    }

    public Keys and(Keys other) {
        Map<String, String> both = new HashMap<>(aliases);
        both.putAll(other.aliases);
        Map<String, Advice> allAdvice = new HashMap<>(advice);
        allAdvice.putAll(other.advice);
        return new Keys(
                Stream.concat(names.stream(), other.names.stream()).distinct().toList(),
                Map.copyOf(both),
                Map.copyOf(allAdvice));
    }

    /** The key of which an unknown one is another spelling, or another name. */
    Optional<String> sameAs(String unknown) {
        String typed = Words.bare(unknown);
        return Optional.ofNullable(aliases.get(typed))
                .or(() -> names.stream()
                        .filter(name -> Words.bare(name).equals(typed))
                        .findFirst());
    }
}
