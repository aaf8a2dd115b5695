package dev.pdeservice.export.plot;

import dev.pdeservice.export.FieldWriter;
import dev.pdeservice.export.Selection;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Profiles along one axis, or a heat map over two, as a PNG or an animated GIF. A whole box is cut through its middle.
 *
 * @param name the job's, for the title
 */
public record PlotWriter(String name, PlotOptions options, boolean animated) implements FieldWriter {
    /** Of an animation, or of {@code time=all}. From more, so many are taken evenly. */
    private static final int MOST_FRAMES = 200;

    private static final int FEW_PROFILES = 9;
    private static final int MOST_PIXELS_ANIMATED = 1600;

    /** The picture, the map that goes into it, and the encoder's share. */
    private static final long BYTES_A_PIXEL = 10;

    /** Each profile has up to four points for a column, and the chart keeps each point twice. */
    private static final int BYTES_A_PROFILE = 400_000;

    @Override
    public String format() {
        return animated ? "gif" : "png";
    }

    @Override
    public String mediaType() {
        return "image/" + format();
    }

    @Override
    public Optional<String> objection(Selection selection) {
        int free = selection.freeAxes().size();
        if (free == 0) {
            return Optional.of("'slice' leaves a single node, which makes no plot. Leave at least one axis whole.");
        }
        if (free > 1 && options.allProfiles() && !animated && selection.frames().size() > 1) {
            return Optional.of("A map shows one time. For all of them use format=gif, or 'slice' down to one axis.");
        }
        if (animated && longestSide() > MOST_PIXELS_ANIMATED) {
            return Optional.of("A GIF's 'width' and 'height' may be at most " + MOST_PIXELS_ANIMATED + " pixels.");
        }
        return Optional.empty();
    }

    /** The memory that it takes beyond that of a plain plot, for which each download has room. */
    public long extraBytes(Selection selection) {
        Integer width = options.width();
        Integer height = options.height();
        // A side that is left open follows the shape, which is at most three times as long.
        long other = width != null && height != null
                ? Math.min(width, height)
                : Math.min(PlotOptions.MOST_PIXELS, 3L * longestSide());
        long curves = options.allProfiles() && !animated
                ? Math.min(MOST_FRAMES, selection.frames().size())
                : 0;
        return BYTES_A_PIXEL * longestSide() * other + BYTES_A_PROFILE * curves;
    }

    @Override
    public void write(Selection selection, OutputStream out) throws IOException {
        List<Integer> free = selection.freeAxes();
        List<Integer> frames = animated || options.allProfiles()
                ? spread(selection.frames(), MOST_FRAMES)
                : free.size() == 1 ? spread(selection.frames(), FEW_PROFILES) : List.of(selection.lastFrame());
        Figure figure = switch (free.size()) {
            case 1 -> new ProfilePlot(selection, free.get(0), frames, name, options);
            case 2 -> new HeatMapPlot(selection, free.get(0), free.get(1), frames, name, options);
            default -> new HeatMapPlot(middleOf(selection), 0, 1, frames, name, options);
        };
        // Left to itself, ImageIO would buffer in a file, and the disk may be read-only.
        try (ImageOutputStream image = new MemoryCacheImageOutputStream(out)) {
            if (animated) {
                new Gif().write(figure, frames, image);
            } else {
                ImageIO.write(figure.draw(frames), "png", image);
            }
        }
    }

    private int longestSide() {
        return Math.max(
                Objects.requireNonNullElse(options.width(), 0), Objects.requireNonNullElse(options.height(), 0));
    }

    /** At most so many, evenly from the first to the last. */
    private static List<Integer> spread(List<Integer> frames, int most) {
        return frames.size() <= most
                ? frames
                : IntStream.range(0, most)
                        .mapToObj(index -> frames.get((int) Math.round((frames.size() - 1.0) * index / (most - 1))))
                        .toList();
    }

    private static Selection middleOf(Selection box) {
        Map<Integer, Integer> middle = Map.of(2, box.grid().size(2) / 2);
        return new Selection(box.solution(), box.kind(), box.unknowns(), box.frames(), box.stride(), middle);
    }
}
