package org.geotrend.operator;

import java.awt.Dimension;
import java.awt.Rectangle;
import org.geotrend.analysis.Reducer;
import org.geotrend.analysis.Timeline;
import org.geotrend.stats.Kernel;
import org.geotrend.stats.Statistic;

/** Chooses the size of the blocks, so that they follow the source's chunks and fit in the memory allowed. */
final class BlockShape {
    private static final int SIDE = 256;
    private static final int FEWEST_PIXELS = 64;

    /** Beyond this, larger blocks only cost cache misses and idle threads. */
    private static final int MOST_PIXELS = 1 << 20;

    private BlockShape() {}

    /** One block, on the stack's grid. All other blocks have its size and lie side by side with it. */
    static Rectangle first(TrendPlan plan, Rectangle window, long memory) {
        Dimension chunk = plan.stack().chunk();
        long room = memory - Kernel.workingBytes(plan.timeline().axis().size());
        int most = (int) Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, room / bytesPerPixel(plan)));
        boolean strips = chunk.width >= plan.stack().grid().width();
        int width = strips ? window.width : Math.max(1, SIDE / chunk.width) * chunk.width;
        boolean oneAcross = width >= window.width;
        width = Math.min(width, window.width);
        int height = Math.max(1, SIDE * SIDE / width / chunk.height) * chunk.height;
        // Where a file is one single strip, a block of that size would leave every thread but one idle.
        most = strips ? Math.min(most, Math.max(4 * SIDE * SIDE, width)) : most;
        boolean oneDown = height >= window.height;
        height = Math.min(height, window.height);
        while ((long) width * height > most) {
            if (height > chunk.height) {
                height = Math.max(1, height / chunk.height / 2) * chunk.height;
            } else if (height > 1) {
                height = (height + 1) / 2;
            } else {
                width = (width + 1) / 2;
            }
        }
        return new Rectangle(oneAcross ? window.x : 0, oneDown ? window.y : 0, width, height);
    }

    static long bytesPerPixel(TrendPlan plan) {
        Timeline timeline = plan.timeline();
        int gathered = plan.analysis().reducer() == Reducer.MEDIAN ? SeriesBlock.largestStep(timeline) : 1;
        int statistics = Math.min(Statistic.values().length, plan.tileBands().size() + 2);
        long planes = timeline.axis().size() + gathered + plan.selection().variables().length + statistics + 1L;
        // The bands of a tile exist twice while they are copied to the temporary file.
        return planes * Double.BYTES
                + 2L * plan.tileBands().size() * Float.BYTES
                + plan.stack().bytesPerPixel();
    }
}
