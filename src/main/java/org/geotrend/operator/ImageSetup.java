package org.geotrend.operator;

import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.util.List;
import org.geotrend.analysis.Band;
import org.jspecify.annotations.Nullable;

/**
 * All in which one {@link TrendOpImage} of a plan may differ from another. Positions are in the image's pixels.
 *
 * @param bands the image's bands, in order
 * @param bounds the image's pixels
 * @param tile any one tile; the others lie side by side with it
 * @param source opens the scan from which the blocks are read
 * @param mask the pixels to compute; null for all
 * @param nodata the value of a pixel without a result
 * @param hints JAI's hints, which may name a tile cache; null for none
 * @param checkRunning is called often while a tile is computed, and throws to stop that
 */
record ImageSetup(
        List<Band> bands,
        Rectangle bounds,
        Rectangle tile,
        SharedScan.Opener source,
        @Nullable PixelMask mask,
        float nodata,
        @Nullable RenderingHints hints,
        Runnable checkRunning) {}
