package dev.pdeservice.pde.kernel;

import java.util.List;
import java.util.stream.Stream;

/** One field for each unknown. */
public record Fields(List<Field> list) implements Values {

    public static Fields zeros(Shape shape, int unknowns) {
        return new Fields(
                Stream.generate(() -> Field.zeros(shape)).limit(unknowns).toList());
    }

    public Field get(int unknown) {
        return list.get(unknown);
    }

    public int size() {
        return list.size();
    }

    @Override
    public double[] row(int unknown, int row) {
        return list.get(unknown).row(row);
    }

    public Fields copy(Team team) {
        return new Fields(list.stream().map(field -> field.copy(team)).toList());
    }

    public void copyFrom(Fields source) {
        for (int unknown = 0; unknown < size(); unknown++) {
            get(unknown).copyFrom(source.get(unknown));
        }
    }

    /** Trades values with other fields, without copying any. */
    public void swap(Fields other) {
        for (int unknown = 0; unknown < size(); unknown++) {
            get(unknown).swap(other.get(unknown));
        }
    }
}
