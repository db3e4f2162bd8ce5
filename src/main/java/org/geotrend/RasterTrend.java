package org.geotrend;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.media.jai.RenderedOp;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.operator.PointTrend;
import org.geotrend.operator.Resources;
import org.geotrend.operator.TrendDescriptor;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.TrendResult;
import org.geotrend.output.internal.ResultFiles;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;

/**
 * A raster time series on disk, opened for one analysis. It does for a program what {@code trend compute} and
 * {@code trend point} do on the command line. Several threads may use it at once.
 *
 * <p>It is not in the GeoServer plugin jars, which lack the NetCDF reader.
 */
public final class RasterTrend implements Closeable {
    private final Path source;
    private final TrendPlan plan;

    private RasterTrend(Path source, TrendPlan plan) {
        this.source = source;
        this.plan = plan;
    }

    /**
     * Reads the headers of a series and checks the analysis against them. No pixel is read yet.
     *
     * @param source a folder of dated GeoTIFFs, a multi-band GeoTIFF, a NetCDF file, or a folder of those
     * @throws BadInputException if the series cannot be understood, or the analysis does not fit it
     */
    public static RasterTrend open(Path source, Analysis analysis) throws IOException {
        Stack stack = Sources.open(source, analysis);
        try {
            return new RasterTrend(source, TrendPlan.of(stack, analysis));
        } catch (RuntimeException e) {
            stack.close();
            throw e;
        }
    }

    /** The size and the place on the Earth of the file that {@link #write} makes. */
    public Grid grid() {
        return plan.grid();
    }

    /** The warnings that are known before any pixel is read. A result repeats them, and adds its own. */
    public List<String> warnings() {
        return plan.warnings();
    }

    /** Writes the result on all cores, as {@link #write(Path, int, Resources.Monitor)} does. */
    public TrendResult write(Path target) throws IOException {
        return write(target, Runtime.getRuntime().availableProcessors(), Resources.Monitor.NONE);
    }

    /**
     * Writes the result as a GeoTIFF, with its QGIS style beside it as a .qml file. Existing files are replaced, but only
     * once the new ones are whole.
     *
     * @param monitor follows the progress, and may cancel the job
     * @return the summary, the warnings and the styles
     * @throws BadInputException if the target cannot be written, or a file of the series proves damaged
     * @throws java.util.concurrent.CancellationException if the monitor cancelled the job
     */
    public TrendResult write(Path target, int threads, Resources.Monitor monitor) throws IOException {
        if (threads < 1) {
            throw new BadInputException("threads", threads + " is not at least 1.");
        }
        if (Files.exists(target) && Files.isSameFile(target, source)) {
            throw new BadInputException("output", "this is the input; name another file.");
        }
        return ResultFiles.write(plan, target, true, threads, monitor);
    }

    /**
     * The series and all statistics of the pixel at a position in the source's CRS, with x east and y north.
     *
     * @throws BadInputException if the position is off the raster, or outside the area of the analysis
     */
    public PointTrend at(double x, double y) throws IOException {
        Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
        return PointTrend.at(plan, PointTrend.pixelAt(plan.stack().grid(), x, y, null), scratch);
    }

    /**
     * The result as a JAI image, whose tiles are computed when they are asked for, until this is closed. Its pixel
     * coordinates are those of the source. Its first pixel, which need not be 0, 0, is the first of {@link #grid}.
     *
     * @throws IllegalArgumentException if the analysis needs the false discovery rate, which only {@link #write} gives
     */
    public RenderedOp image() {
        return TrendDescriptor.create(plan.stack(), plan.analysis(), null);
    }

    @Override
    public void close() throws IOException {
        plan.stack().close();
    }
}
