package org.geotrend.output;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.List;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Verdict;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.PixelAreas;
import org.jspecify.annotations.Nullable;

/**
 * Turns the operator's bands into those of the result, in a job's second pass. It adjusts p for the false discovery
 * rate, judges significance again where that was asked for, and adds the pixels to the {@link Tally}. Any thread may
 * use it.
 */
public final class Finishing {
    private final TrendPlan plan;
    private final Adjustment adjustment;
    private final Tally tally;
    private final @Nullable PixelAreas areas;

    /** Adjusts p-values by the method of Benjamini and Hochberg, taken over the whole result. */
    public interface Adjustment {
        void adjust(float[] p, int count, float[] adjusted) throws IOException;
    }

    /** The adjustment is called only if {@link TrendPlan#needsFdr()}. */
    public Finishing(TrendPlan plan, Adjustment adjustment, Tally tally) {
        this.plan = plan;
        this.adjustment = adjustment;
        this.tally = tally;
        areas = plan.tileBands().contains(Band.CLASS) ? PixelAreas.of(plan.grid()) : null;
    }

    /**
     * Returns the bands that were asked for, in a window of the result's grid. It takes the operator's bands there, and
     * may change them.
     */
    public float[][] finish(Rectangle window, float[][] tile) throws IOException {
        List<Band> bands = plan.tileBands();
        int pixels = window.width * window.height;
        float[] adjusted = new float[plan.needsFdr() ? pixels : 0];
        if (plan.needsFdr()) {
            adjustment.adjust(tile[bands.indexOf(Band.P)], pixels, adjusted);
        }
        Verdict verdict = plan.analysis().verdict();
        if (plan.needsFdr() && verdict.fdr()) {
            float[] significant = tile[bands.indexOf(Band.SIGNIFICANT)];
            float[] classes = tile[bands.indexOf(Band.CLASS)];
            for (int p = 0; p < pixels; p++) {
                significant[p] = verdict.significantAfterFdr(significant[p], adjusted[p]);
                classes[p] = verdict.classAfterFdr(classes[p], adjusted[p]);
            }
        }
        tally.add(window, tile, areas);
        return plan.analysis().bands().stream()
                .map(band -> band == Band.P_FDR ? adjusted : tile[bands.indexOf(band)])
                .toArray(float[][]::new);
    }
}
