package dev.pdeservice.web.json;

import dev.pdeservice.pde.solve.Preview;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One field of a preview, in the shape that a solution has at one time. */
public record PreviewJson(
        @Nullable String field,
        Map<String, double[]> axes,
        @Nullable List<Double> times,
        List<String> dims,
        List<?> values) {

    public static PreviewJson of(Preview preview, String field) {
        List<String> dims = new ArrayList<>(preview.axes().keySet());
        List<Integer> sizes = new ArrayList<>(
                preview.axes().values().stream().map(axis -> axis.length).toList());
        Double time = preview.time();
        if (time != null) {
            dims.add("t");
            sizes.add(1);
        }
        Collections.reverse(dims);
        // Boxed numbers that are not finite are written as null.
        List<?> values = Arrays.stream(Objects.requireNonNull(preview.fields().get(field)))
                .boxed()
                .toList();
        for (int size : sizes.subList(0, sizes.size() - 1)) {
            values = split(values, size);
        }
        return new PreviewJson(
                preview.named() ? field : null, preview.axes(), time == null ? null : List.of(time), dims, values);
    }

    private static List<?> split(List<?> items, int size) {
        return IntStream.range(0, items.size() / size)
                .mapToObj(part -> items.subList(part * size, (part + 1) * size))
                .toList();
    }
}
