package org.geotrend.spark;

import java.awt.Rectangle;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The result's grid cut into square blocks, numbered row by row, each of which becomes one file. The last column and
 * the last row may be smaller.
 */
record Blocks(int width, int height, int side) implements Serializable {
    /** A task must have room for one whole band of its block, and for a table of its p-values. */
    private static final int LARGEST_SIDE = 8192;

    private static final int MOST_BLOCKS = 100_000;

    /**
     * Cuts a grid into blocks of the side that was asked for, or of the default. The default depends on the raster
     * alone and not on the cluster, so any cluster can resume a run.
     */
    static Blocks of(Grid grid, @Nullable Integer asked) {
        if (asked != null && (asked < 1 || asked > LARGEST_SIDE)) {
            throw new BadInputException("blockSize", asked + " is not from 1 to " + LARGEST_SIDE + ".");
        }
        Blocks blocks = new Blocks(grid.width(), grid.height(), asked == null ? 1024 : asked);
        while (asked == null && blocks.side < 4096 && blocks.total() > 4096) {
            blocks = new Blocks(grid.width(), grid.height(), 2 * blocks.side);
        }
        if (blocks.total() > MOST_BLOCKS) {
            throw new BadInputException(
                    "blockSize",
                    blocks.side + " makes " + blocks.total() + " files; give a size that makes at most " + MOST_BLOCKS
                            + ".");
        }
        return blocks;
    }

    int across() {
        return (width - 1) / side + 1;
    }

    private long total() {
        return (long) across() * ((height - 1) / side + 1);
    }

    int count() {
        return (int) total();
    }

    List<Integer> all() {
        return IntStream.range(0, count()).boxed().toList();
    }

    /** A block's pixels, on the result's grid. */
    Rectangle bounds(int block) {
        int x = block % across() * side;
        int y = block / across() * side;
        return new Rectangle(x, y, Math.min(side, width - x), Math.min(side, height - y));
    }

    /** A block's file name, without its ending. */
    String name(int block) {
        return String.format(Locale.ROOT, "block_r%04d_c%04d", block / across(), block % across());
    }
}
