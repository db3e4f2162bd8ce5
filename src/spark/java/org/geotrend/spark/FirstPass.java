package org.geotrend.spark;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import org.geotrend.analysis.Band;
import org.geotrend.operator.Findings;
import org.geotrend.operator.TrendOpImage;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.Census;
import org.geotrend.output.Spool;

/**
 * The first pass over some blocks, and its counts. It computes the drafts that are missing, and counts the pixels of
 * all drafts. The counts are the task's result and not a side effect, so an attempt that fails adds nothing.
 */
final class FirstPass implements Serializable {
    private static final long serialVersionUID = 1;

    final Census census;
    final Findings findings = new Findings();

    /** The p-values, counted by {@link PValueRanges#count}; empty where they need no adjusting. */
    final long[] spreadOfP;

    private FirstPass(TrendPlan plan) {
        census = new Census(plan);
        spreadOfP = new long[plan.needsFdr() ? PValueRanges.BINS : 0];
    }

    static FirstPass of(SparkJob job, Iterator<Integer> blocks) throws IOException {
        TrendPlan plan = job.plan();
        FirstPass first = new FirstPass(plan);
        while (blocks.hasNext()) {
            BlockFiles files = new BlockFiles(job, blocks.next());
            if (files.hasDraft()) {
                first.recount(plan, files);
            } else {
                first.compute(plan, files);
            }
        }
        return first;
    }

    private void compute(TrendPlan plan, BlockFiles files) throws IOException {
        Rectangle region = files.bounds();
        region.translate(plan.window().x, plan.window().y);
        try (Spool spool = new Spool(
                        SparkJob.scratch(), region.width, plan.tileBands().size());
                TrendOpImage image = TrendOpImage.of(plan, region, SparkJob.workers())) {
            Findings found = image.examineEachTile(0, 1, (tile, bands) -> {
                spool.write(new Rectangle(tile.x - region.x, tile.y - region.y, tile.width, tile.height), bands);
                count(plan, bands, tile);
            });
            files.writeDraft(spool, found);
            findings.add(found);
        }
    }

    private void recount(TrendPlan plan, BlockFiles files) throws IOException {
        findings.add(files.readFindings());
        try (Draft draft = files.openDraft()) {
            for (Rectangle tile : draft.tiles()) {
                count(plan, draft.read(tile), tile);
            }
        }
    }

    private void count(TrendPlan plan, float[][] bands, Rectangle tile) {
        int pixels = tile.width * tile.height;
        census.add(bands, pixels);
        if (plan.needsFdr()) {
            PValueRanges.count(bands[plan.tileBands().indexOf(Band.P)], pixels, spreadOfP);
        }
    }

    /** Adds the counts of other blocks to these. */
    FirstPass plus(FirstPass other) {
        census.add(other.census);
        findings.add(other.findings);
        for (int bin = 0; bin < spreadOfP.length; bin++) {
            spreadOfP[bin] += other.spreadOfP[bin];
        }
        return this;
    }
}
