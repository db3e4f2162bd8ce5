package org.geotrend.cli.internal.demo;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import javax.imageio.ImageIO;
import org.geotrend.internal.text.Styling;
import org.geotrend.output.BandStyle;
import org.geotrend.output.BandStyle.Entry;
import org.geotrend.output.MapStyle;

/** Draws a style as a PNG, one pixel for each of the raster's, where there is no GeoServer to do it. */
final class MapPicture {
    private MapPicture() {}

    /** Takes each channel's values, row by row. */
    static void write(Path png, int width, MapStyle style, IntFunction<float[]> channels) throws IOException {
        int[] argb = new int[channels.apply(style.layers().get(0).channel()).length];
        for (BandStyle layer : style.layers()) {
            float[] values = channels.apply(layer.channel());
            for (int p = 0; p < argb.length; p++) {
                argb[p] = Float.isNaN(values[p]) ? argb[p] : paint(argb[p], values[p], layer);
            }
        }
        BufferedImage image = new BufferedImage(width, argb.length / width, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, width, image.getHeight(), argb, 0, width);
        ImageIO.write(image, "png", png.toFile());
    }

    private static int paint(int under, float value, BandStyle style) {
        List<Entry> entries = style.entries();
        int above = 0;
        while (above < entries.size() && value >= entries.get(above).value()) {
            above++;
        }
        Entry low = entries.get(Math.max(0, above - 1));
        Entry high = entries.get(Math.min(entries.size() - 1, above));
        return switch (style.blend()) {
            case RAMP ->
                mix(
                        low.color(),
                        high.color(),
                        low.equals(high) ? 0 : (value - low.value()) / (high.value() - low.value()));
            case INTERVALS -> mix(under, high.color(), high.opacity());
            case VALUES -> value == low.value() ? mix(under, low.color(), low.opacity()) : under;
        };
    }

    private static int mix(int from, int to, double share) {
        return 0xFF << 24 | Styling.over(to, share, from);
    }
}
