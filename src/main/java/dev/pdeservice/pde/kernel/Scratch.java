package dev.pdeservice.pde.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One object for each member of a team, made when that member first asks. */
public final class Scratch<T> {
    private final List<@Nullable T> objects;
    private final Supplier<T> factory;

    public Scratch(Team team, Supplier<T> factory) {
        this.objects = new ArrayList<>(Collections.nCopies(team.maxThreads(), null));
        this.factory = factory;
    }

    public static Scratch<double[]> ofRows(Team team, Shape shape) {
        return new Scratch<>(team, () -> new double[shape.nx()]);
    }

    public T of(int member) {
        T object = objects.get(member);
        if (object == null) {
            object = factory.get();
            objects.set(member, object);
        }
        return object;
    }
}
