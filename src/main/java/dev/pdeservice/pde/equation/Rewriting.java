package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Unknown;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Changes every formula in a tree of the model's records. It goes by their components, so that a new kind of equation or
 * condition cannot be passed over.
 */
record Rewriting(UnaryOperator<Formula> change) {

    Unknown of(Unknown unknown) {
        return (Unknown) Objects.requireNonNull(rewritten(unknown));
    }

    private @Nullable Object rewritten(@Nullable Object part) {
        if (part instanceof Formula formula) {
            return change.apply(formula);
        }
        if (part instanceof List<?> list) {
            return list.stream().map(this::rewritten).toList();
        }
        if (part instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, value) -> copy.put(key, rewritten(value)));
            return copy;
        }
        return part instanceof Record record ? rebuilt(record) : part;
    }

    private Object rebuilt(Record record) {
        RecordComponent[] components = record.getClass().getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        @Nullable Object[] arguments = new Object[components.length];
        try {
            for (int n = 0; n < components.length; n++) {
                types[n] = components[n].getType();
                arguments[n] = rewritten(components[n].getAccessor().invoke(record));
            }
            return record.getClass().getConstructor(types).newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The model's records are public, and " + record.getClass() + " is not", e);
        }
    }
}
