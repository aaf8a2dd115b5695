package dev.pdeservice.spec.unknown;

import dev.pdeservice.spec.tree.Keys;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values of a boundary condition's {@code type}, each with its keys. */
public enum ConditionType {
    DIRICHLET,
    NEUMANN,
    FLUX,
    INSULATED,
    CONVECTION,
    RADIATION,
    ROBIN,
    PERIODIC,
    ABSORBING,
    OUTFLOW;

    private static final Keys OF_CONVECTION = Keys.of("coefficient ambient")
            .alias("coefficient", "h htc alpha")
            .alias("ambient", "tinf tamb uinf temperature value");

    private static final Map<ConditionType, Keys> KEYS =
            Stream.of(values()).collect(Collectors.toUnmodifiableMap(type -> type, ConditionType::withForeignKeys));

    static Keys anyKeys() {
        return Stream.of(values()).map(ConditionType::keys).reduce(Keys::and).orElseThrow();
    }

    public Keys keys() {
        return Objects.requireNonNull(KEYS.get(this));
    }

    /** A key of another type more likely means a wrong type than a wrong key. */
    private Keys withForeignKeys() {
        Keys keys = listKeys();
        for (ConditionType other : values()) {
            for (String key : other.listKeys().names()) {
                keys = keys.advise(
                        key,
                        "It belongs to another type, such as " + other.name().toLowerCase(Locale.ROOT) + ".");
            }
        }
        return keys;
    }

    private Keys listKeys() {
        return Keys.of("type where")
                .and(
                        switch (this) {
                            case DIRICHLET -> Keys.of("value").alias("value", "temperature u");
                            case NEUMANN ->
                                Keys.of("gradient normalDerivative")
                                        .advise(
                                                "value derivative",
                                                "For a slope give 'gradient', along the rising axis, or 'normalDerivative', out of the body. For a heat flux use the type flux, with 'inflow'.",
                                                "gradient",
                                                "normalDerivative")
                                        .advise(
                                                "flux q heatflux inflow",
                                                "For a heat flux use the type flux, with 'inflow'.",
                                                "gradient");
                            case FLUX ->
                                Keys.of("inflow")
                                        .alias("inflow", "value flux q heatflux")
                                        .advise(
                                                "outflow loss",
                                                "Give 'inflow', which is negative for a loss.",
                                                "inflow")
                                        .advise("power", "Give 'inflow', which is power per area.", "inflow");
                            case CONVECTION -> OF_CONVECTION;
                            case RADIATION ->
                                Keys.of("emissivity")
                                        .alias("emissivity", "epsilon eps")
                                        .and(OF_CONVECTION);
                            case ROBIN -> Keys.of("a b value");
                            case INSULATED, PERIODIC, ABSORBING, OUTFLOW -> Keys.of("");
                        });
    }
}
