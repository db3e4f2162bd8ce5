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

/**
 * A raster time series on one grid. Opening a stack reads only headers; its pixels are read through a {@link Scan}, one
 * window at a time, so the series may be far larger than the heap.
 *
 * <p>A stack has <em>slices</em>, which are its times, and each slice has the same <em>variables</em>, such as a
 * vegetation index and its quality band. A stack may have any number of scans at once.
 */
public interface Stack extends Closeable {

    Grid grid();

    /**
     * The times, in any order. Files of one time that lie side by side make one slice, so two slices have the same time
     * only where they overlap.
     */
    List<Slice> slices();

    /** What each time holds; at least one. */
    List<Variable> variables();

    /**
     * The size of the chunks (tiles or strips) in which pixels are stored, counted from the grid's corner. Windows that
     * follow the chunks are the fastest to read.
     */
    Dimension chunk();

    /** The heap that one read needs for each pixel of its window, beyond a plane for each variable. */
    default int bytesPerPixel() {
        return Double.BYTES;
    }

    /** How the source was understood, for the summary: for example, the rule that dated its files. */
    default Map<String, Object> facts() {
        return Map.of();
    }

    default List<String> warnings() {
        return List.of();
    }

    /**
     * Prepares to read some slices and variables within a region. The caller closes the scan.
     *
     * @param slices positions in {@link #slices()}, in the order wanted
     * @param variables different positions in {@link #variables()}
     * @param region the pixels that may be read. The smaller it is, the less is decoded and kept.
     * @param scratch a folder for temporary files
     */
    Scan scan(int[] slices, int[] variables, Rectangle region, Path scratch) throws IOException;

    @Override
    default void close() throws IOException {}

    /**
     * A quantity that the slices hold, such as NDVI or its quality flags.
     *
     * @param unit the unit of the unpacked values; empty where unknown
     * @param scale a stored value is unpacked as value × scale + offset. These are the first file's; a {@link Plane}
     *     has those of its own file.
     */
    record Variable(String name, String unit, double scale, double offset) {}

    /**
     * The stored values of one variable, row by row from index 0. The array is lent until the sink returns, which may
     * overwrite it.
     *
     * @param nodata values that are missing, besides NaN and the infinities
     * @param scale each value is unpacked as value × scale + offset
     * @param single whether the values were stored as Float32
     */
    record Plane(double[] values, @Nullable Range nodata, double scale, double offset, boolean single) {}

    /**
     * Reads windows of a region.
     *
     * <p><b>Any window, at any time.</b> A window within the region may be read any number of times, in any order, from
     * several threads at once, and may overlap others. It always gives the same pixels. Where a window reaches beyond
     * the region, the pixels outside are either right or missing; those outside the grid are missing.
     *
     * <p><b>Failures.</b> A read that throws, or whose sink throws, spoils no other read, and may be tried again. Do
     * not interrupt a thread that is reading: Java then closes the scan's temporary file, and later reads throw.
     *
     * <p><b>Cost.</b> A read takes heap in proportion to its window. A compressed chunk that several windows share is
     * kept, decoded, in a temporary file, so a pass that reads each pixel once, row of windows by row, decodes each
     * chunk once. Other patterns may decode a chunk again. The file does not grow with the number of reads: beyond its
     * first 256 MB it grows only for chunks that the last few rows of windows have touched, and it is never larger than
     * the decoded region. Closing the scan deletes it.
     */
    interface Scan extends Closeable {
        /** Hands the sink what each slice holds in the window, slice after slice. */
        void read(Rectangle window, Sink sink) throws IOException;

        @Override
        default void close() throws IOException {}
    }

    /**
     * Takes what a window holds. A slice comes in any number of rectangular parts, one for each file that it has there.
     * Pixels that no part covers are missing.
     */
    interface Sink {
        /**
         * Takes one part of a slice.
         *
         * @param position in the scan's slices; never lower than in the call before
         * @param bounds the part, within the window, in the grid's pixels
         * @param planes one for each of the scan's variables
         */
        void accept(int position, Rectangle bounds, Plane[] planes);
    }
}
