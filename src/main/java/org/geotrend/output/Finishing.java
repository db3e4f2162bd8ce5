package org.geotrend.output;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.List;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Verdict;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.PixelAreas;
import org.jspecify.annotations.Nullable;

/** Turns the operator's bands into the result's, once the whole raster is known, and tallies them. Thread-safe. */
public final class Finishing {
    private final TrendPlan plan;
    private final Adjustment adjustment;
    private final Tally tally;
    private final @Nullable PixelAreas areas;

    /** Benjamini-Hochberg over the whole result. */
    public interface Adjustment {
        void adjust(float[] p, int count, float[] adjusted) throws IOException;
    }

    /** Takes an adjustment that is called only where {@link TrendPlan#needsFdr()}. */
    public Finishing(TrendPlan plan, Adjustment adjustment, Tally tally) {
        this.plan = plan;
        this.adjustment = adjustment;
        this.tally = tally;
        areas = plan.tileBands().contains(Band.CLASS) ? PixelAreas.of(plan.grid()) : null;
    }

    /** Takes the operator's bands, which it may change, in a window of the result's grid; returns those asked for. */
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
