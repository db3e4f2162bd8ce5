package org.geotrend.operator;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.util.Arrays;
import javax.media.jai.PlanarImage;
import javax.media.jai.ROI;

/** Tells which pixels are inside an area, a window at a time. Any thread may ask. */
interface PixelMask {

    /** Whether each pixel of the window is inside, row by row. */
    boolean[] inside(Rectangle window);

    static PixelMask of(Outline outline) {
        return window -> {
            boolean[] inside = new boolean[window.width * window.height];
            outline.scan(window, (y, from, to) -> {
                int start = (y - window.y) * window.width - window.x;
                Arrays.fill(inside, start + from, start + to, true);
            });
            return inside;
        };
    }

    static PixelMask of(ROI roi) {
        if (roi.getBounds().isEmpty()) {
            return window -> new boolean[window.width * window.height];
        }
        // A ROI makes its image on first use, which is not safe from several threads.
        PlanarImage image = roi.getAsImage();
        return window -> {
            boolean[] inside = new boolean[window.width * window.height];
            Rectangle covered = image.getBounds().intersection(window);
            if (!covered.isEmpty()) {
                Raster bits = image.getData(covered);
                int[] row = new int[covered.width];
                for (int y = covered.y; y < covered.y + covered.height; y++) {
                    bits.getSamples(covered.x, y, covered.width, 1, 0, row);
                    int start = (y - window.y) * window.width + covered.x - window.x;
                    for (int x = 0; x < row.length; x++) {
                        inside[start + x] = row[x] != 0;
                    }
                }
            }
            return inside;
        };
    }

    /** The pixels that are inside both masks. */
    default PixelMask and(PixelMask other) {
        return window -> {
            boolean[] inside = inside(window);
            boolean[] insideOther = other.inside(window);
            for (int p = 0; p < inside.length; p++) {
                inside[p] &= insideOther[p];
            }
            return inside;
        };
    }

    /** Sets the values of the pixels that are not inside to NaN. */
    static void blankOutside(boolean[] inside, double[] values) {
        for (int p = 0; p < inside.length; p++) {
            values[p] = inside[p] ? values[p] : Double.NaN;
        }
    }
}
