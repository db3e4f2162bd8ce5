package org.geotrend.cli.internal.job;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.geotrend.analysis.BadInputException;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.internal.memory.Heap;
import org.geotrend.stack.internal.memory.SeriesSize;

/**
 * Refuses, before any pixel is read, a job that cannot fit on the disk or in the heap. It counts only what the job is
 * sure to need. The result itself is left out, since nobody knows yet how well it will compress.
 */
final class JobSize {
    private static final String SMALLER = "Choose a smaller --area or fewer --bands";
    private static final int TILE_SIDE = 256;

    /** Blocks shrink to fit the heap, but not below about this many pixels. */
    private static final int SMALLEST_BLOCK = 32;

    /** The writer holds each tile's position and length, and holds them again while it writes the header. */
    private static final int BYTES_A_TILE = 24;

    /** The overviews together have a third as many tiles as the full raster. */
    private static final double WITH_OVERVIEWS = 4.0 / 3;

    /** File systems that may compress what is written to them, and the most that they are taken to gain. */
    private static final Set<String> COMPRESSING = Set.of("zfs", "btrfs", "bcachefs");

    private static final int BEST_COMPRESSION = 100;

    private JobSize() {}

    /** Checks a job whose temporary files and result both go to this folder. */
    static void check(TrendPlan plan, Path folder) {
        int width = plan.window().width;
        int height = plan.window().height;
        int bands = plan.analysis().bands().size();
        String result = String.format(Locale.ROOT, "a result of %,d x %,d pixels in %d bands", width, height, bands);

        // The computed bands wait in a temporary file as Float32, and so does the first overview, at a quarter
        // the size.
        double temporary =
                (double) plan.pixels() * Float.BYTES * (plan.tileBands().size() + bands / 4.0);
        long free = folder.toFile().getUsableSpace();
        // A file system that does not know its size reports 0 for both.
        if (temporary > free && folder.toFile().getTotalSpace() > 0 && temporary / compression(folder) > free) {
            throw new BadInputException(
                    "output",
                    result + " needs at least " + Heap.describe((long) temporary) + " of temporary space in " + folder
                            + ", which has " + Heap.describe(free) + " free. " + SMALLER
                            + ", write to a larger disk, or use trend spark.");
        }

        double tiles = Math.ceil((double) width / TILE_SIDE) * Math.ceil((double) height / TILE_SIDE);
        Heap.require(tiles * WITH_OVERVIEWS * bands * BYTES_A_TILE, "the index of " + result, SMALLER);
        SeriesSize.checkBlock(plan.timeline(), Math.min(SMALLEST_BLOCK, plan.pixels()));
    }

    private static int compression(Path folder) {
        try {
            FileStore disk = Files.getFileStore(folder);
            return COMPRESSING.contains(disk.type()) ? BEST_COMPRESSION : 1;
        } catch (IOException e) {
            // Java finds no file store for a folder whose mount point is not listed, as in some containers.
            return 1;
        }
    }
}
