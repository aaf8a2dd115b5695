package dev.pdeservice.export.plot;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;

/** Writes an animation a picture at a time. All share one palette, so that a value keeps its colour. */
final class Gif {
    private static final int GREYS = 36;

    /** GIF counts in hundredths of a second. */
    private static final int WHOLE_RUN = 500;

    private static final int SHORTEST = 4;
    private static final int LONGEST = 50;
    private static final int PAUSE_AT_THE_END = 150;

    private final int[] palette = new int[256];

    /** By the six leading bits of red, green and blue: the nearest colour in the palette, or −1 until it is needed. */
    private final short[] nearest = new short[1 << 18];

    Gif() {
        Arrays.setAll(
                palette,
                index -> index < GREYS
                        ? 0xff000000 | 0x010101 * (255 * index / (GREYS - 1))
                        : Viridis.argb((index - GREYS) / (palette.length - GREYS - 1.0)));
        Arrays.fill(nearest, (short) -1);
    }

    void write(Figure figure, List<Integer> frames, ImageOutputStream out) throws IOException {
        int delay = Math.max(SHORTEST, Math.min(LONGEST, WHOLE_RUN / frames.size()));
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int index = 0; index < frames.size(); index++) {
                BufferedImage picture = indexed(figure.draw(frames.subList(index, index + 1)));
                IIOMetadata timing =
                        timing(writer, picture, index == frames.size() - 1 ? PAUSE_AT_THE_END : delay, index == 0);
                writer.writeToSequence(new IIOImage(picture, null, timing), null);
                out.flush();
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    /** Java's own conversion would dither, which flickers and does not compress. */
    private BufferedImage indexed(BufferedImage picture) {
        int width = picture.getWidth();
        IndexColorModel colours =
                new IndexColorModel(Byte.SIZE, palette.length, palette, 0, false, -1, DataBufferByte.TYPE_BYTE);
        BufferedImage indexed = new BufferedImage(width, picture.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, colours);
        byte[] indices = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
        int[] line = new int[width];
        for (int y = 0; y < picture.getHeight(); y++) {
            picture.getRaster().getDataElements(0, y, width, 1, line);
            for (int x = 0; x < width; x++) {
                int key = (line[x] >> 6 & 0x3f000) | (line[x] >> 4 & 0xfc0) | (line[x] >> 2 & 0x3f);
                if (nearest[key] < 0) {
                    nearest[key] = search(line[x]);
                }
                indices[y * width + x] = (byte) nearest[key];
            }
        }
        return indexed;
    }

    private short search(int rgb) {
        short best = 0;
        int least = Integer.MAX_VALUE;
        for (short index = 0; index < palette.length; index++) {
            int distance = 0;
            for (int shift = 0; shift < 24; shift += Byte.SIZE) {
                int difference = (rgb >> shift & 0xff) - (palette[index] >> shift & 0xff);
                distance += difference * difference;
            }
            if (distance < least) {
                least = distance;
                best = index;
            }
        }
        return best;
    }

    private static IIOMetadata timing(ImageWriter writer, BufferedImage picture, int delay, boolean first)
            throws IOException {
        IIOMetadata metadata =
                writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(picture), null);
        String format = metadata.getNativeMetadataFormatName();
        IIOMetadataNode root = (IIOMetadataNode) metadata.getAsTree(format);
        ((IIOMetadataNode) root.getElementsByTagName("GraphicControlExtension").item(0))
                .setAttribute("delayTime", Integer.toString(delay));
        ((IIOMetadataNode) root.getElementsByTagName("ImageDescriptor").item(0)).setAttribute("interlaceFlag", "FALSE");
        // Without a table of its own, which by default is the web's, the picture is written with its palette.
        root.removeChild(root.getElementsByTagName("LocalColorTable").item(0));
        if (first) {
            // The customary extension that asks for endless repeats.
            IIOMetadataNode repeat = new IIOMetadataNode("ApplicationExtension");
            repeat.setAttribute("applicationID", "NETSCAPE");
            repeat.setAttribute("authenticationCode", "2.0");
            repeat.setUserObject(new byte[] {1, 0, 0});
            root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(repeat);
        }
        metadata.setFromTree(format, root);
        return metadata;
    }
}
