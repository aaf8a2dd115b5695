package dev.pdeservice.spec.tree;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Says what an unknown key, word or name was meant to be. Meaning goes before spelling, because the nearest spelling often
 * points the wrong way: {@code steps} is not {@code step}, and {@code T} is not {@code t}. Each hint ends in a space.
 */
public final class Hints {
    /** The objects between which a key is easily misplaced. */
    private static final Pattern SECTION =
            Pattern.compile("(?:/fields/[^/]+)?(?:/(?:domain(?:/[xyzr])?|equation|time|output|method|accuracy))?");

    private static final List<Map.Entry<String, Keys>> HOMES = List.of(
            Map.entry("at the top of the spec", Keys.SPEC),
            Map.entry("in 'domain'", Keys.DOMAIN),
            Map.entry("in an axis of 'domain'", Keys.AXIS),
            Map.entry("in 'equation'", EquationType.ANY_KEYS),
            Map.entry("in 'time'", Keys.TIME),
            Map.entry("in 'output'", Keys.OUTPUT),
            Map.entry("in 'method'", Keys.METHOD),
            Map.entry("in 'accuracy'", Keys.ACCURACY));

    private static final Pattern OF_AN_AXIS = Pattern.compile("([xyzr])(?:min|max)?");

    /** What books and other programs call the types, schemes and solvers. */
    private static final Keys SYNONYMS = Keys.of("")
            .alias("dirichlet", "fixed temperature constant value isothermal concentration fixedvalue prescribed")
            .alias("insulated", "adiabatic symmetry symmetric noflux zeroflux zerogradient free reflecting")
            .alias("flux", "heatflux inflow")
            .alias("convection", "convective film newton")
            .alias("robin", "mixed")
            .alias("periodic", "cyclic")
            .alias("absorbing", "nonreflecting sommerfeld")
            .alias(
                    "heat",
                    "conduction thermal parabolic advection advectiondiffusion convectiondiffusion reactiondiffusion")
            .alias("poisson", "elliptic")
            .alias("wave", "hyperbolic acoustic")
            .alias("explicit", "ftcs forwardeuler expliciteuler")
            .alias("implicit", "btcs backwardeuler impliciteuler laasonen")
            .alias("crank-nicolson", "cn trapezoidal")
            .alias("rk4", "rungekutta")
            .alias("rk45", "ode45 dopri5 dormandprince")
            .alias("stiff", "bdf ode15s radau")
            .alias("banded", "direct lu thomas tdma tridiagonal cholesky")
            .alias("liebmann", "gaussseidel sor")
            .alias("cylindrical", "polar axisymmetric")
            .alias("cartesian", "rectangular planar");

    private static final Set<String> NAMES_OF_THE_UNKNOWN = Set.of(
            "T", "Temp", "temp", "Temperature", "temperature", "C", "c", "conc", "concentration", "theta", "phi");

    private Hints() {}

    /**
     * For a key that an object may not have.
     *
     * @return the hint, and the keys whose absence is then no further fault
     */
    static Keys.Advice forKey(String key, Keys keys, Value object) {
        String typed = Words.bare(key);
        Optional<String> same = keys.sameAs(key);
        if (same.isPresent()) {
            return object.get(same.get()).isPresent()
                    ? Keys.Advice.of("It stands for " + Words.quoted(same.get()) + ", which is given already. ")
                    : didYouMean(same.get());
        }
        Keys.Advice advice = keys.advice().get(typed);
        if (advice != null) {
            return advice;
        }
        // Between YAML's braces, a comma ends the value, and what follows it becomes a key.
        if (key.matches("\\d+(?:[eE][-+]?\\d+)?")) {
            return Keys.Advice.of("If it follows a decimal comma, write a point. ");
        }
        if (key.contains(")") && !key.contains("(")) {
            return Keys.Advice.of("If it is the end of a formula with a comma, put the formula in quotes. ");
        }
        List<String> homes = SECTION.matcher(object.pointer()).matches() ? homesOf(key) : List.of();
        if (!homes.isEmpty()) {
            return Keys.Advice.of("It belongs " + String.join(" or ", homes) + ". ");
        }
        Matcher axis = OF_AN_AXIS.matcher(typed);
        if (axis.matches()
                && keys.names().stream()
                        .anyMatch(known -> OF_AN_AXIS.matcher(Words.bare(known)).matches())) {
            return Keys.Advice.of("The domain has no axis " + axis.group(1) + ". ");
        }
        return Words.meant(key, keys.names())
                .filter(known -> !object.get(known).isPresent())
                .map(Hints::didYouMean)
                .orElse(Keys.Advice.of(""));
    }

    /** For a word that is none of the choices. */
    public static String forChoice(String word, List<String> choices) {
        return SYNONYMS.sameAs(word)
                .filter(choices::contains)
                .map(choice -> didYouMean(choice).text())
                .orElseGet(() -> Words.suggestion(word, choices));
    }

    /** For a name that a formula may not use. */
    public static String forName(String name, Collection<String> known, Names names) {
        for (String unknown : names.unknowns()) {
            if (name.startsWith(unknown + "_")
                    && name.substring(unknown.length() + 1).matches("[xyzrt]{2,}|t")) {
                return "The equation's type supplies the time derivative and diffusion; formulas have only first"
                        + " derivatives in space. ";
            }
            for (String axis : names.axes()) {
                if (name.equals("d" + unknown + "d" + axis) || name.equals(unknown + axis)) {
                    return "A derivative is written " + Words.quoted(unknown + "_" + axis) + ", in a source. ";
                }
            }
        }
        if (NAMES_OF_THE_UNKNOWN.contains(name)
                && known.stream().noneMatch(other -> !other.equals("t") && other.equalsIgnoreCase(name))) {
            String time = name.equals("T") && known.contains("t") ? ", and time is 't'" : "";
            return known.contains("u") ? "The unknown is called 'u'" + time + ". " : "";
        }
        return name.equalsIgnoreCase("time") && known.contains("t") ? "Time is 't'. " : Words.suggestion(name, known);
    }

    private static List<String> homesOf(String key) {
        List<String> byName = HOMES.stream()
                .filter(home -> home.getValue().names().contains(key))
                .map(Map.Entry::getKey)
                .toList();
        // One letter stands for too many things to say where it belongs.
        return !byName.isEmpty() || key.length() < 2
                ? byName
                : HOMES.stream()
                        .flatMap(home -> home.getValue().sameAs(key).stream()
                                .map(known -> home.getKey() + ", as " + Words.quoted(known)))
                        .toList();
    }

    private static Keys.Advice didYouMean(String known) {
        return new Keys.Advice("Did you mean " + Words.quoted(known) + "? ", List.of(known));
    }
}
