package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.pde.solve.Classification;
import dev.pdeservice.spec.tree.Encodings;
import dev.pdeservice.spec.tree.Faults;
import dev.pdeservice.spec.tree.JsonSyntax;
import dev.pdeservice.spec.tree.TreeBuilder;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.YamlSyntax;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A spec that is well formed, whatever it says. Immutable. */
public final class SpecDocument {
    private static final Pattern YAML_TYPE = Pattern.compile("(?i)[^;]*[/+-]ya?ml\\s*(;.*)?");

    private final JsonNode root;
    private final List<Fault> repeatedKeys;
    private final SpecLimits limits;

    private SpecDocument(JsonNode root, List<Fault> repeatedKeys, SpecLimits limits) {
        this.root = root;
        this.repeatedKeys = repeatedKeys;
        this.limits = limits;
    }

    /** Reads a body within the default limits. */
    public static SpecDocument parse(byte[] body, @Nullable String contentType) {
        return parse(body, contentType, SpecLimits.DEFAULT);
    }

    /**
     * Reads a body as YAML if its content type says so, and otherwise as JSON.
     *
     * @throws MalformedSpecException if it is not well formed
     * @throws InvalidProblemException if it is too deep or has too many parts to be read at all
     */
    public static SpecDocument parse(byte[] body, @Nullable String contentType, SpecLimits limits) {
        String type = contentType == null ? "" : contentType;
        String text = Encodings.decode(body, type);
        if (text.isBlank()) {
            throw new MalformedSpecException(1, 1, "the body is empty. Send the spec as a JSON object.");
        }
        if (text.stripLeading().startsWith("```")) {
            throw new MalformedSpecException(1, 1, "the spec is in a Markdown code fence. Remove the lines with ```.");
        }
        TreeBuilder tree = new TreeBuilder(limits);
        if (isYaml(type)) {
            YamlSyntax.read(text, tree);
        } else {
            JsonSyntax.read(text, tree);
        }
        return new SpecDocument(tree.root(), tree.repeatedKeys(), limits);
    }

    public static boolean isYaml(@Nullable String contentType) {
        return contentType != null
                && !contentType.equals("application/json")
                && YAML_TYPE.matcher(contentType).matches();
    }

    /** The spec as submitted, as strict JSON. Read again, it gives the same problem. */
    public String json() {
        return root.toString();
    }

    /**
     * The same as {@link #json}, unless that would drop one of two values for a key.
     *
     * @throws InvalidProblemException for each key that is given twice
     */
    public String losslessJson() {
        if (!repeatedKeys.isEmpty()) {
            throw new InvalidProblemException(repeatedKeys);
        }
        return json();
    }

    public @Nullable String name() {
        JsonNode name = root.path("name");
        return name.isString() || name.isNumber() ? name.asString() : null;
    }

    /**
     * The problem at the parameters as they are given, within the limits that the document was read with. A sweep or a fit is
     * no part of it: see {@link #sweep} and {@link #fit}.
     *
     * @throws InvalidProblemException with every fault
     */
    public Problem problem() {
        return problem(limits);
    }

    /** The problem, within other limits on formulas and counts. */
    public Problem problem(SpecLimits within) {
        return ProblemReader.read(top(), within);
    }

    /**
     * The cases that the spec asks for, if it does. {@link #withParameters} gives the spec of each.
     *
     * @throws InvalidProblemException with every fault of the sweep and the parameters
     */
    public Optional<Sweep> sweep() {
        if (!root.has("sweep")) {
            return Optional.empty();
        }
        Value spec = top();
        return Optional.of(new SweepReader(ProblemReader.scope(spec, limits)).read(spec));
    }

    /**
     * The fit that the spec asks for, if it does.
     *
     * @throws InvalidProblemException with every fault of the problem or, if it has none, of the fit
     */
    public Optional<Fit> fit() {
        if (!root.has("fit")) {
            return Optional.empty();
        }
        Problem problem = problem();
        Value spec = top();
        return Optional.of(new FitReader(ProblemReader.scope(spec, limits), problem, spec).read());
    }

    /** The same spec with other values for some parameters. Those that are formulas of these follow them. */
    public SpecDocument withParameters(Map<String, Double> values) {
        if (values.isEmpty()) {
            return this;
        }
        // The copy is shallow, since nothing changes a tree and the rest may be megabytes.
        ObjectNode changed = JsonNodeFactory.instance.objectNode();
        root.forEachEntry(changed::set);
        ObjectNode parameters = changed.putObject("parameters");
        root.path("parameters").forEachEntry(parameters::set);
        values.forEach(parameters::put);
        return new SpecDocument(changed, repeatedKeys, limits);
    }

    /**
     * Reads the document as {@code {a, b, c}}, the coefficients of a·u_xx + b·u_xy + c·u_yy.
     *
     * @throws InvalidProblemException with every fault
     */
    public Classification classification() {
        return CoefficientReader.classify(top(), limits);
    }

    private Value top() {
        Faults faults = new Faults();
        repeatedKeys.forEach(faults::add);
        return new Value(root, "", faults);
    }
}
