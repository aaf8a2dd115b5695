package dev.pdeservice.pde.kernel.stencil;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls every loop of every twin with the same random rows. A loop's last two parameters are its range. */
class VectorTwinTest {
    private static final int[] LENGTHS = {0, 1, 2, 3, 4, 5, 7, 8, 9, 13, 16, 17, 207, 4098};

    static Stream<Arguments> loops() {
        return Stream.of(
                        loopsOf(new ResidualRows(), new VectorResidualRows()),
                        loopsOf(new MarchRows(), new VectorMarchRows()),
                        loopsOf(new SweepRows(), new VectorSweepRows()))
                .flatMap(loops -> loops);
    }

    private static Stream<Arguments> loopsOf(Object scalar, Object vector) {
        return Arrays.stream(vector.getClass().getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(method -> Arguments.of(method.getName(), method.getParameterTypes(), scalar, vector));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("loops")
    void theVectorTwinGivesTheScalarBits(String name, Class<?>[] types, Object scalar, Object vector) throws Exception {
        Method loop = scalar.getClass().getMethod(name, types);
        for (int length : LENGTHS) {
            Object[] expected = arguments(types, length);
            Object[] actual = arguments(types, length);
            assertThat(loop.invoke(vector, actual)).isEqualTo(loop.invoke(scalar, expected));
            assertThat(Arrays.deepEquals(actual, expected))
                    .as("%s on %d nodes", name, length)
                    .isTrue();
        }
    }

    private static Object[] arguments(Class<?>[] types, int length) {
        Random random = new Random(length);
        Object[] arguments = new Object[types.length];
        for (int index = 0; index < types.length; index++) {
            if (types[index] == double[].class) {
                arguments[index] = random.doubles(length + 3L, -1, 1).toArray();
            } else if (types[index] == double.class) {
                // Zero weights take their own branches.
                arguments[index] = length % 2 == 1 && index == 2 ? 0 : random.nextDouble();
            } else {
                arguments[index] = index == types.length - 1 ? 1 + length : 1;
            }
        }
        return arguments;
    }
}
