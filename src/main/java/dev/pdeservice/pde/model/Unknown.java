package dev.pdeservice.pde.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field to solve for. Formulas call it by its name, and its derivatives {@code name_x} and so on.
 *
 * @param name {@code u}, unless the spec has {@code fields}
 * @param pointer empty, or {@code /fields/name}
 * @param materials a later one wins
 * @param initial the first frame; in a steady problem an optional first guess
 * @param initialRate ∂u/∂t at the start, for a wave; null means zero
 * @param boundaries by their own names, with {@code others} spelt out; one that touches no body may be absent
 */
public record Unknown(
        String name,
        String pointer,
        Equation equation,
        List<Material> materials,
        @Nullable Quantity initial,
        @Nullable Quantity initialRate,
        List<Boundary> boundaries,
        @Nullable Quantity exact,
        List<Contact> contacts) {
    public Unknown {
        materials = List.copyOf(materials);
        boundaries = List.copyOf(boundaries);
        contacts = List.copyOf(contacts);
    }

    public Unknown(
            String name,
            String pointer,
            Equation equation,
            List<Material> materials,
            @Nullable Quantity initial,
            @Nullable Quantity initialRate,
            List<Boundary> boundaries,
            @Nullable Quantity exact) {
        this(name, pointer, equation, materials, initial, initialRate, boundaries, exact, List.of());
    }

    public Unknown withBoundaries(List<Boundary> others) {
        return new Unknown(name, pointer, equation, materials, initial, initialRate, others, exact, contacts);
    }

    public Unknown withoutExact() {
        return new Unknown(name, pointer, equation, materials, initial, initialRate, boundaries, null, contacts);
    }
}
