package org.geotrend.stack;

import it.geosolutions.jaiext.range.Range;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Slice;
import org.jspecify.annotations.Nullable;

/** A raster time series on one grid, read block by block. */
public interface Stack extends Closeable {

    Grid grid();

    /** The times, in any order. Two slices share a time only where they also share pixels. */
    List<Slice> slices();

    /** What each time holds; at least one. */
    List<Variable> variables();

    /** The pixels that are stored together, counted from the grid's corner. Blocks follow it. */
    Dimension chunk();

    /** The heap that one read needs for each pixel of its window, beyond a plane for each variable. */
    default int bytesPerPixel() {
        return Double.BYTES;
    }

    /** How the source was understood, for the summary: the rule that dated its files, its other dimensions. */
    default Map<String, Object> facts() {
        return Map.of();
    }

    default List<String> warnings() {
        return List.of();
    }

    /**
     * Starts one pass over a region, in which each pixel is read at most once.
     *
     * @param slices positions in {@link #slices()}, in the order wanted
     * @param variables different positions in {@link #variables()}
     * @param scratch a folder for temporary files
     */
    Scan scan(int[] slices, int[] variables, Rectangle region, Path scratch) throws IOException;

    @Override
    default void close() throws IOException {}

    /**
     * A band that every time has.
     *
     * @param unit of the unpacked values; empty where unknown
     * @param scale with the offset, how its values are usually packed
     */
    record Variable(String name, String unit, double scale, double offset) {}

    /**
     * The stored values of one variable, row by row from index 0. The array is lent until the sink returns, which may
     * overwrite it.
     *
     * @param nodata values that are missing, besides NaN and the infinities
     * @param scale with the offset, what unpacks these values
     * @param single whether the values were stored as Float32
     */
    record Plane(double[] values, @Nullable Range nodata, double scale, double offset, boolean single) {}

    /** One pass over a region. Several threads may read from it at once. */
    interface Scan extends Closeable {
        /** Hands the sink what each slice holds in the window, slice after slice. */
        void read(Rectangle window, Sink sink) throws IOException;

        @Override
        default void close() throws IOException {}
    }

    /** Takes the pieces of a window. A slice comes as any number of pieces; what none covers is missing. */
    interface Sink {
        /**
         * Takes one piece.
         *
         * @param position in the scan's slices; never lower than in the call before
         * @param bounds the piece, within the window, in the grid's pixels
         * @param planes one for each of the scan's variables
         */
        void accept(int position, Rectangle bounds, Plane[] planes);
    }
}
