package dev.pdeservice.export.plot;

import java.awt.Color;

/** The colour map of Stéfan van der Walt and Nathaniel Smith (CC0), whose lightness rises evenly, from ten samples. */
final class Viridis {
    private static final int[] SAMPLES = {
        0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b, 0xfde725
    };

    private Viridis() {}

    static Color color(double fraction) {
        return new Color(argb(fraction));
    }

    /** For a line or a word on that colour. */
    static Color contrast(double fraction) {
        return fraction < 0.6 ? Color.WHITE : Color.BLACK;
    }

    /** The opaque colour at a fraction from 0 to 1. */
    static int argb(double fraction) {
        double place = Math.max(0, Math.min(1, fraction)) * (SAMPLES.length - 1);
        int below = Math.min((int) place, SAMPLES.length - 2);
        int argb = 0xff000000;
        for (int shift = 0; shift < 24; shift += Byte.SIZE) {
            int from = (SAMPLES[below] >> shift) & 0xff;
            int to = (SAMPLES[below + 1] >> shift) & 0xff;
            argb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
        }
        return argb;
    }
}
