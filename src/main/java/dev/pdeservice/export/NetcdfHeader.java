package dev.pdeservice.export;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The header of a NetCDF classic file, by the grammar in Unidata's "File Format Specifications". */
final class NetcdfHeader {
    private static final byte[] MAGIC = {'C', 'D', 'F', 1};
    private static final int DIMENSIONS = 0x0A;
    private static final int VARIABLES = 0x0B;
    private static final int ATTRIBUTES = 0x0C;
    private static final int CHAR = 2;
    private static final int DOUBLE = 6;
    private static final int RECORD_DIMENSION = 0;

    private final List<Dimension> dimensions = new ArrayList<>();

    /** In the order of their data: the axes, then what each frame holds. */
    private final List<Variable> variables = new ArrayList<>();

    private final int records;

    NetcdfHeader(Selection selection) {
        List<Integer> shape = new ArrayList<>();
        List<String> axes = selection.grid().axisNames();
        for (int axis = 0; axis < axes.size(); axis++) {
            shape.add(0, axis);
            dimensions.add(new Dimension(axes.get(axis), selection.size(axis)));
            variables.add(
                    new Variable(axes.get(axis), List.of(axis), selection.size(axis), selection.unit(axes.get(axis))));
        }
        if (!selection.isSteady()) {
            shape.add(0, axes.size());
            dimensions.add(new Dimension("t", RECORD_DIMENSION));
            variables.add(new Variable("t", List.of(axes.size()), 1, selection.unit("t")));
        }
        for (int unknown : selection.unknowns()) {
            for (String name : selection.columnNames(unknown)) {
                variables.add(new Variable(name, shape, selection.nodeCount(), selection.unit(name)));
            }
        }
        records = selection.isSteady() ? 0 : selection.frames().size();
    }

    /** The file's offsets and sizes are signed 32-bit numbers, and none is larger than this. */
    long bytesToEndOfFirstFrame() {
        return encode(0).length + variables.stream().mapToLong(Variable::bytes).sum();
    }

    byte[] bytes() {
        return encode(encode(0).length);
    }

    private byte[] encode(long dataStart) {
        Encoder out = new Encoder();
        out.padded(MAGIC).ints(records, DIMENSIONS, dimensions.size());
        dimensions.forEach(dimension -> out.text(dimension.name()).ints(dimension.length()));
        out.ints(ATTRIBUTES, 1).text("source").ints(CHAR).text("PDE Service");
        out.ints(VARIABLES, variables.size());
        long begin = dataStart;
        for (int index = 0; index < variables.size(); index++) {
            Variable variable = variables.get(index);
            out.text(variable.name()).ints(variable.shape().size());
            variable.shape().forEach(out::ints);
            int units = variable.unit().isPresent() ? 1 : 0;
            if (index < dimensions.size() && dimensions.get(index).length() == RECORD_DIMENSION) {
                // Or VTK takes time for a space axis. X and Y stay unmarked, since it would take them for longitude and
                // latitude.
                out.ints(ATTRIBUTES, 1 + units).text("axis").ints(CHAR).text("T");
            } else if (index < dimensions.size()) {
                out.ints(units == 0 ? 0 : ATTRIBUTES, units);
            } else {
                out.ints(ATTRIBUTES, 1 + units).text("_FillValue").ints(DOUBLE, 1);
                out.padded(
                        ByteBuffer.allocate(Double.BYTES).putDouble(Double.NaN).array());
            }
            variable.unit().ifPresent(unit -> out.text("units").ints(CHAR).text(unit));
            out.ints(DOUBLE, (int) variable.bytes(), (int) begin);
            begin += variable.bytes();
        }
        return out.bytes.toByteArray();
    }

    private record Dimension(String name, int length) {}

    /** {@code values} counts one record's, if the variable has records. */
    private record Variable(String name, List<Integer> shape, long values, Optional<String> unit) {
        long bytes() {
            return values * Double.BYTES;
        }
    }

    private static final class Encoder {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        Encoder ints(int... values) {
            for (int value : values) {
                padded(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
            }
            return this;
        }

        Encoder text(String text) {
            byte[] utf8 = Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8);
            return ints(utf8.length).padded(utf8);
        }

        Encoder padded(byte[] data) {
            bytes.writeBytes(data);
            bytes.writeBytes(new byte[Math.floorMod(-data.length, Integer.BYTES)]);
            return this;
        }
    }
}
