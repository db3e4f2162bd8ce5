package org.geotrend.spark;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.Iterator;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.Census;
import org.geotrend.output.Finishing;
import org.geotrend.output.Tally;
import org.geotrend.output.TileSource;
import scala.Tuple2;

/**
 * The second pass, which starts when the whole raster is known. It counts the classes in the drafts, and writes the
 * results that are missing.
 */
final class SecondPass {
    private SecondPass() {}

    /** Finishes some blocks. Each comes with its adjusted p-values, if the job needs them. */
    static Tally of(SparkJob job, Census census, Iterator<Tuple2<Integer, Iterable<SharedFdr.Answer>>> blocks)
            throws IOException {
        TrendPlan plan = job.plan();
        Tally tally = new Tally(plan, census);
        while (blocks.hasNext()) {
            Tuple2<Integer, Iterable<SharedFdr.Answer>> block = blocks.next();
            complete(new BlockFiles(job, block._1()), new Finishing(plan, SharedFdr.adjustment(block._2()), tally));
        }
        return tally;
    }

    private static void complete(BlockFiles files, Finishing finishing) throws IOException {
        Rectangle bounds = files.bounds();
        try (Draft draft = files.openDraft()) {
            TileSource finished = tile -> finishing.finish(
                    new Rectangle(bounds.x + tile.x, bounds.y + tile.y, tile.width, tile.height), draft.read(tile));
            if (files.hasResult()) {
                for (Rectangle tile : draft.tiles()) {
                    finished.read(tile);
                }
            } else {
                files.writeResult(finished);
            }
        }
    }
}
