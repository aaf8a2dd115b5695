package dev.pdeservice.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@WithService
class PlotRoutesTest {
    /** Viridis at 1/4, 1/2 and 3/4, as Matplotlib has it. */
    private static final Color QUARTER = new Color(0x3b528b);

    private static final Color HALF = new Color(0x21918c);
    private static final Color THREE_QUARTERS = new Color(0x5ec962);

    private static final String SQUARE = """
{"x": {"to": 1, "intervals": 4}, "y": {"to": 1, "intervals": 4}}""";

    @Test
    void aGradedPlateHasItsTrueShapeAndItsValuesAtTheirPlaces(Api api) throws IOException {
        BufferedImage plot = plot(api, "", """
                {"x": {"to": 3, "intervals": 3}, "y": {"points": [0, 0.01, 0.02, 0.1, 1]}}""", "y");
        Rectangle map = map(plot);

        assertThat(map.getWidth() / map.getHeight()).isCloseTo(3, within(0.03));
        assertColour(at(plot, map, 0.5, 0.25), QUARTER);
        assertColour(at(plot, map, 0.5, 0.75), THREE_QUARTERS);
    }

    @Test
    void aCutoutHasItsOwnOutlineAndNotTheGrids(Api api) throws IOException {
        BufferedImage plot = plot(api, "", """
                {"x": {"to": 1, "intervals": 8}, "y": {"to": 1, "intervals": 8},
                 "cutouts": {"hole": "(x - 0.5)^2 + (y - 0.5)^2 < 0.09"}}""", "x");
        Rectangle map = map(plot);

        for (double angle = 0; angle < 2 * Math.PI; angle += 0.2) {
            double x = Math.cos(angle);
            double y = Math.sin(angle);
            assertThat(at(plot, map, 0.5 + 0.29 * x, 0.5 + 0.29 * y)).isEqualTo(Color.WHITE);
            assertThat(at(plot, map, 0.5 + 0.31 * x, 0.5 + 0.31 * y)).isNotEqualTo(Color.WHITE);
        }
    }

    @Test
    void aBoxIsCutAcrossZUnlessASliceSaysOtherwise(Api api) throws IOException {
        String box = """
                {"x": {"to": 2, "intervals": 4}, "y": {"to": 1, "intervals": 3}, "z": {"to": 4, "intervals": 2}}""";
        BufferedImage level = plot(api, "", box, "x + z");
        BufferedImage upright = plot(api, "?slice=x:1", box, "x + z");

        assertThat(map(level).getWidth() / map(level).getHeight()).isCloseTo(2, within(0.02));
        assertColour(at(level, map(level), 0.25, 0.5), QUARTER);
        assertThat(map(upright).getWidth() / map(upright).getHeight()).isCloseTo(0.25, within(0.01));
        assertColour(at(upright, map(upright), 0.5, 0.75), THREE_QUARTERS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "7", "1e-310", "1e100*x", "1e-200*x", "1 + 1e-15*x"})
    void aFlatOrExtremeFieldIsDrawn(String value, Api api) throws IOException {
        BufferedImage plot = plot(api, "", """
                {"x": {"to": 1, "intervals": 2}, "y": {"to": 1, "intervals": 2}}""", value);

        assertColour(at(plot, map(plot), 0.5, 0.5), HALF);
    }

    @Test
    void aSpikeAtOneNodeOfManySetsTheHeightOfItsCurve(Api api) throws IOException {
        String job = api.solve("""
                {"domain": {"x": {"to": 20000, "intervals": 20000}}, "equation": {"type": "heat", "diffusivity": 1},
                 "initial": "if(abs(x - 7777) < 0.5, 1, 0)", "boundaries": {"others": {"type": "insulated"}},
                 "time": {"end": 0.1, "step": 0.1}, "method": {"scheme": "explicit"}}""").self();
        BufferedImage plot = image(api, job + "/plot?time=0");

        int coloured = 0;
        for (int x = 0; x < plot.getWidth() / 2; x++) {
            coloured += isColoured(plot, x, plot.getHeight() / 5) ? 1 : 0;
        }
        assertThat(coloured).isBetween(1, 6);
    }

    @Test
    void aScaleASizeAndAStretchAreAsAsked(Api api) throws IOException {
        BufferedImage filled = plot(api, "?min=0&max=2&width=1800&height=1100&stretch=true", SQUARE, "x");
        BufferedImage flattened = plot(api, "?max=1&width=500&stretch=0.5", SQUARE, "x");

        assertThat(List.of(filled.getWidth(), filled.getHeight(), flattened.getWidth()))
                .containsExactly(1800, 1100, 500);
        assertColour(at(filled, map(filled), 0.5, 0.5), QUARTER);
        assertThat(map(filled).getWidth() / map(filled).getHeight()).isGreaterThan(1.5);
        assertThat(map(flattened).getWidth() / map(flattened).getHeight()).isCloseTo(2, within(0.04));
    }

    @Test
    void aContourLiesAtItsValue(Api api) throws IOException {
        BufferedImage plain = plot(api, "", SQUARE, "10*x");
        BufferedImage lined = plot(api, "?contours=2.5,", SQUARE, "10*x");
        Rectangle map = map(plain);

        assertThat(IntStream.range(0, map.width)
                        .filter(x -> plain.getRGB(map.x + x, map.y + 20) != lined.getRGB(map.x + x, map.y + 20))
                        .mapToObj(x -> (x + 0.5) / map.width))
                .isNotEmpty()
                .allSatisfy(place -> assertThat(place).isCloseTo(0.25, within(0.004)));
    }

    /** u rises with y, so the flux points down: the barbs of an arrow are below its middle. */
    @Test
    void anArrowPointsAlongTheFlux(Api api) throws IOException {
        Rectangle map = map(plot(api, "?max=9", SQUARE, "y"));
        BufferedImage plot = plot(api, "?max=9&arrows=3", SQUARE, "y");
        int middle = (int) map.getCenterX();

        assertThat(IntStream.range(map.height / 3, 2 * map.height / 3)
                        .filter(y -> isInk(new Color(plot.getRGB(middle + 2, map.y + y))))
                        .boxed())
                .isNotEmpty()
                .allMatch(y -> y > map.height * 0.6);
    }

    @Test
    void aFoilThinnerThanAPixelIsOutlinedWhereNoLaterMaterialHidesIt(Api api) throws IOException {
        BufferedImage plot = image(api, api.solve("""
{"domain": %s, "equation": {"type": "heat", "conductivity": 1},
 "materials": [{"where": "0.3003 < x < 0.3004", "conductivity": 1}, {"where": "y > 0.5", "conductivity": 1}],
 "boundaries": {"others": {"type": "dirichlet", "value": 1}}}""".formatted(SQUARE)).text("/links/plot"));
        Rectangle plain = map(plot(api, "", SQUARE, "1"));
        IntFunction<List<Integer>> inked = y -> IntStream.range(2, plain.width - 2)
                .filter(x -> isInk(new Color(plot.getRGB(plain.x + x, y))))
                .boxed()
                .toList();

        assertThat(inked.apply(plot.getHeight() * 3 / 4))
                .singleElement()
                .satisfies(x -> assertThat(x).isCloseTo((int) (0.3 * plain.width), within(2)));
        assertThat(inked.apply(plot.getHeight() / 4)).isEmpty();
    }

    @Test
    void aGifHasEveryFrameOnOneScale(Api api) throws IOException {
        String job = api.solve("""
{"domain": %s, "equation": {"type": "heat", "diffusivity": 1, "source": 1}, "initial": 0,
 "boundaries": {"others": {"type": "insulated"}}, "time": {"end": 4, "step": 1}, "output": {"every": 1}}""".formatted(SQUARE)).self();

        try (InputStream gif = open(api, job + "/plot?format=gif&width=400")) {
            ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
            reader.setInput(new MemoryCacheImageInputStream(gif));

            assertThat(reader.getNumImages(true)).isEqualTo(5);
            for (int frame = 1; frame < 4; frame++) {
                BufferedImage picture = reader.read(frame);
                assertColour(
                        at(picture, map(picture), 0.5, 0.5),
                        List.of(QUARTER, HALF, THREE_QUARTERS).get(frame - 1));
            }
        }
        assertThat(api.get(job + "/plot?time=all").refusal(400, "INVALID_PARAMETER"))
                .contains("format=gif");
    }

    @Test
    void everyProfileIsDrawnIfAllAreAskedFor(Api api) throws IOException {
        String job = api.solve("""
{"domain": {"x": {"to": 1, "intervals": 2}}, "equation": {"type": "heat", "diffusivity": 1, "source": 1}, "initial": 0,
 "boundaries": {"others": {"type": "insulated"}}, "time": {"end": 29, "step": 1}, "output": {"every": 1}}""").self();

        for (var expected : Map.of("", 9L, "?time=all", 30L).entrySet()) {
            BufferedImage plot = image(api, job + "/plot" + expected.getKey());
            assertThat(IntStream.range(1, plot.getHeight())
                            .filter(y -> isColoured(plot, 300, y) && !isColoured(plot, 300, y - 1))
                            .count())
                    .isEqualTo(expected.getValue());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "width=4001",
                "height=10",
                "min=1,5",
                "min=2&max=1",
                "contours=51",
                "contours=a",
                "arrows=61",
                "stretch=-1",
                "format=gif&width=1601"
            })
    void aLookThatCannotBeHadIsRefusedByName(String query, Api api) {
        String name = query.replaceAll(".*&|=[^&]*$", "");

        assertThat(api.get(api.solve(Specs.PLATE).self() + "/plot?" + query).refusal(400, "INVALID_PARAMETER"))
                .contains("'" + name + "'");
    }

    @Test
    void aLargePlotIsChargedToTheBudget() {
        try (Service tight = Service.start(List.of("pde.jobs.memory-budget=80MB"))) {
            String plot = tight.api().solve(Specs.PLATE).text("/links/plot");

            assertThat(tight.api().get(plot + "?width=4000&height=4000").refusal(400, "INVALID_PARAMETER"))
                    .contains("memory-budget");
        }
    }

    private static BufferedImage plot(Api api, String query, String domain, String value) throws IOException {
        String spec = """
                {"name": "A name that is long enough to wrap over a narrow plot, <b>\\n</b> and has more words yet",
                 "domain": %s, "equation": {"type": "laplace"},
                 "boundaries": {"others": {"type": "dirichlet", "value": "%s"}}}""".formatted(domain, value);
        return image(api, api.solve(spec).text("/links/plot") + query);
    }

    private static BufferedImage image(Api api, String path) throws IOException {
        try (InputStream png = open(api, path)) {
            return ImageIO.read(png);
        }
    }

    private static InputStream open(Api api, String path) throws IOException {
        return URI.create(api.url() + path)
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream();
    }

    /** The leftmost block of colour; the colour bar stands apart from it. */
    private static Rectangle map(BufferedImage plot) {
        Rectangle map = null;
        for (int x = 0; x < plot.getWidth() && (map == null || x <= map.getMaxX()); x++) {
            for (int y = 0; y < plot.getHeight(); y++) {
                if (isColoured(plot, x, y)) {
                    Rectangle pixel = new Rectangle(x, y, 1, 1);
                    map = map == null ? pixel : map.union(pixel);
                }
            }
        }
        return map;
    }

    private static boolean isColoured(BufferedImage plot, int x, int y) {
        Color pixel = new Color(plot.getRGB(x, y));
        return pixel.getRed() != pixel.getGreen() || pixel.getGreen() != pixel.getBlue();
    }

    private static Color at(BufferedImage plot, Rectangle map, double across, double up) {
        return new Color(plot.getRGB((int) (map.x + across * map.width), (int) (map.getMaxY() - up * map.height)));
    }

    private static void assertColour(Color found, Color expected) {
        assertThat(found.getRGBColorComponents(null))
                .containsExactly(expected.getRGBColorComponents(null), within(0.025f));
    }

    private static boolean isInk(Color pixel) {
        return Math.min(pixel.getRed(), pixel.getBlue()) > 150 || pixel.getGreen() + pixel.getBlue() < 60;
    }
}
