package dev.pdeservice.pde.model;

/**
 * A resistance where two materials touch: u jumps across their joint by the resistance times the flux.
 *
 * @param first a material's name, and {@code second} another's or {@link #OTHERS}
 */
public record Contact(String first, String second, double resistance, String pointer) {
    /** Whatever else touches the first. */
    public static final String OTHERS = "others";
}
