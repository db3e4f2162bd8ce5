package org.geotrend.operator;

import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BandedSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import javax.media.jai.ImageLayout;
import javax.media.jai.SourcelessOpImage;
import org.jspecify.annotations.Nullable;

/**
 * The trend operator: an image whose Float32 bands hold the statistics of each pixel's series. It is the rendering of the
 * JAI operation that {@link TrendDescriptor} describes, and it computes every map: those of WPS, the command line and
 * Spark through {@link #of}, and live ones through {@link PickedTrend}.
 *
 * <p>A tile is computed from one block of the stack, which is the same pixels at all times. The image reads the block,
 * masks and composites it, and hands the series to the kernel. It pulls blocks from a stack, and has no JAI sources of its
 * own, so that thousands of files need not be open and cached at once.
 *
 * <h2>Threads</h2>
 *
 * A tile is computed on the thread that asks for it, in buffers that no other thread has meanwhile. Any number of threads
 * may ask for any tiles, in any order and any number of times, and always get the same pixels. Tiles are kept only if the
 * rendering hints name a tile cache. Two threads that ask for the same missing tile at once may both compute it.
 * Do not interrupt a thread that computes a tile: Java then closes the temporary files that it reads, and later tiles fail.
 *
 * <h2>Failures</h2>
 *
 * If a tile cannot be computed, {@link #getTile}, {@link #getTiles} and {@code getData} throw to their caller: an
 * {@link UncheckedIOException} if reading failed, a {@link org.geotrend.analysis.BadInputException} that names a damaged
 * file, or whatever a source image threw. They never return a blank or partial tile in its place. Nothing of the failed
 * tile is kept and no other tile is affected, so asking again tries again. Tiles that are queued or prefetched are computed
 * by JAI's scheduler, which reports a failure to its listeners instead.
 */
public final class TrendOpImage extends SourcelessOpImage implements Closeable {
    /** About how many pixels of a result are examined for warnings. */
    private static final int SAMPLE = 1000;

    private final TrendPlan plan;
    private final ImageSetup setup;
    private final Workers workers;
    private final SharedScan scan;
    private final Queue<Buffers> idle = new ConcurrentLinkedQueue<>();

    /** The unmarked fill values that were met. They are a set, so reading a block twice adds nothing. */
    private final Findings fills = new Findings();

    private record Buffers(SeriesBlock series, BandComputer bands) {}

    /** Takes finished tiles, on any thread. Their arrays are used again once it returns. */
    public interface TileSink {
        /** Takes the pixels of a tile that are in the image, on the stack's grid, as bands[band][pixel] row by row. */
        void accept(Rectangle bounds, float[][] bands) throws IOException;
    }

    TrendOpImage(TrendPlan plan, ImageSetup setup, Workers workers) throws IOException {
        super(
                new ImageLayout(setup.tile().x, setup.tile().y, setup.tile().width, setup.tile().height, null, null),
                setup.hints(),
                new BandedSampleModel(
                        DataBuffer.TYPE_FLOAT,
                        setup.tile().width,
                        setup.tile().height,
                        setup.bands().size()),
                setup.bounds().x,
                setup.bounds().y,
                setup.bounds().width,
                setup.bounds().height);
        this.plan = plan;
        this.setup = setup;
        this.workers = workers;
        setProperty(NoDataContainer.GC_NODATA, new NoDataContainer(setup.nodata()));
        if (setup.mask() != null) {
            setProperty(TrendDescriptor.ROI_PROPERTY, MaskImage.roi(setup.mask(), setup.bounds(), setup.tile()));
        }
        scan = new SharedScan(setup.source());
    }

    /**
     * The image that a job computes, for a region within the plan's window. It lies on the stack's grid, has the bands
     * {@link TrendPlan#tileBands()} with NaN for nodata, and caches nothing. Its tiles suit the stack and the memory
     * allowed.
     */
    public static TrendOpImage of(TrendPlan plan, Rectangle region, Workers workers) throws IOException {
        Resources resources = workers.resources();
        return of(plan, region, BlockShape.first(plan, region, resources.memory() / resources.threads()), workers);
    }

    static TrendOpImage of(TrendPlan plan, Rectangle region, Rectangle tile, Workers workers) throws IOException {
        Rectangle bounds = new Rectangle(region);
        ImageSetup setup = new ImageSetup(
                plan.tileBands(),
                bounds,
                tile,
                () -> plan.scan(bounds, workers.resources().scratch()),
                plan.mask(),
                Float.NaN,
                null,
                workers::checkRunning);
        return new TrendOpImage(plan, setup, workers);
    }

    /** Computes every tile once, on the workers. The progress that they report runs from {@code from} to {@code to}. */
    public void forEachTile(double from, double to, TileSink sink) throws IOException {
        forEachTile(from, to, sink, null);
    }

    /**
     * As {@link #forEachTile}, and examines a fixed lattice of the plan's pixels for what would mislead the test. Each of
     * those pixels counts once in what is returned, whatever other tiles were or are being asked for.
     */
    public Findings examineEachTile(double from, double to, TileSink sink) throws IOException {
        Findings findings = new Findings();
        forEachTile(from, to, sink, findings);
        findings.add(fills);
        return findings;
    }

    private void forEachTile(double from, double to, TileSink sink, @Nullable Findings findings) throws IOException {
        Queue<float[][]> spare = new ConcurrentLinkedQueue<>();
        int across = getNumXTiles();
        workers.forEach((long) across * getNumYTiles(), from, to, index -> {
            Rectangle bounds =
                    getTileRect(getMinTileX() + (int) (index % across), getMinTileY() + (int) (index / across));
            float[][] bands = Objects.requireNonNullElseGet(spare.poll(), this::newBands);
            compute(bounds, bands, findings);
            sink.accept(bounds, bands);
            spare.add(bands);
        });
        idle.clear();
    }

    /** Returns a tile, or null for one outside the image. It passes by JAI's scheduler, which may swallow a failure. */
    @Override
    public @Nullable Raster getTile(int tileX, int tileY) {
        if (tileX < getMinTileX() || tileX > getMaxTileX() || tileY < getMinTileY() || tileY > getMaxTileY()) {
            return null;
        }
        Raster tile = getTileFromCache(tileX, tileY);
        if (tile == null) {
            tile = computeTile(tileX, tileY);
            addTileToCache(tileX, tileY, tile);
        }
        return tile;
    }

    /** Returns tiles as {@link #getTile} does, one after the other. */
    @Override
    public Raster[] getTiles(Point[] indices) {
        return Arrays.stream(indices).map(index -> getTile(index.x, index.y)).toArray(Raster[]::new);
    }

    @Override
    public Raster computeTile(int tileX, int tileY) {
        Rectangle tile = new Rectangle(tileXToX(tileX), tileYToY(tileY), getTileWidth(), getTileHeight());
        Rectangle bounds = getTileRect(tileX, tileY);
        float[][] bands = newBands();
        try {
            compute(bounds, bands, null);
        } catch (IOException e) {
            throw new UncheckedIOException("Tile " + tileX + ", " + tileY + " of the trend cannot be read: " + e, e);
        }
        if (!bounds.equals(tile)) {
            Arrays.setAll(bands, band -> pad(bands[band], bounds, tile));
        }
        return Raster.createWritableRaster(
                getSampleModel(), new DataBufferFloat(bands, bands[0].length), tile.getLocation());
    }

    /** Spreads the pixels of a tile at the image's edge over the whole tile. */
    private float[] pad(float[] values, Rectangle bounds, Rectangle tile) {
        float[] padded = new float[values.length];
        Arrays.fill(padded, setup.nodata());
        for (int row = 0; row < bounds.height; row++) {
            int to = (bounds.y + row - tile.y) * tile.width + bounds.x - tile.x;
            System.arraycopy(values, row * bounds.width, padded, to, bounds.width);
        }
        return padded;
    }

    /** Room for the bands of one tile. */
    float[][] newBands() {
        return new float[setup.bands().size()][getTileWidth() * getTileHeight()];
    }

    /**
     * Computes a tile, or a part of one, into bands[band][pixel] row by row. Every pixel of every map comes from here.
     *
     * @param findings takes the series of the block that belong to the sample for warnings; null to examine none
     */
    void compute(Rectangle bounds, float[][] bands, @Nullable Findings findings) throws IOException {
        int pixels = bounds.width * bounds.height;
        boolean[] inside = setup.mask() == null ? null : setup.mask().inside(bounds);
        if (inside != null && IntStream.range(0, pixels).noneMatch(p -> inside[p])) {
            Arrays.stream(bands).forEach(band -> Arrays.fill(band, setup.nodata()));
            return;
        }
        Buffers buffers = Objects.requireNonNullElseGet(idle.poll(), this::newBuffers);
        double[][] series = buffers.series.read(scan, bounds, setup.checkRunning());
        if (inside != null) {
            Arrays.stream(series).forEach(step -> PixelMask.blankOutside(inside, step));
        }
        buffers.bands.compute(series, pixels, setup.checkRunning());
        for (int band = 0; band < bands.length; band++) {
            double[] values = buffers.bands.band(setup.bands().get(band), pixels);
            if (inside != null) {
                PixelMask.blankOutside(inside, values);
            }
            for (int row = 0; row < bounds.height; row++) {
                narrow(values, bands[band], row * bounds.width, (row + 1) * bounds.width);
            }
            markNodata(bands[band], pixels);
        }
        if (findings != null) {
            examine(series, bounds, findings);
        }
        // After a failure the buffers may hold half a composite, so they are used again only from here.
        idle.add(buffers);
    }

    private Buffers newBuffers() {
        int capacity = getTileWidth() * getTileHeight();
        return new Buffers(
                new SeriesBlock(plan, capacity, fills),
                new BandComputer(plan.timeline(), plan.analysis(), setup.bands(), capacity));
    }

    /** Rounds to Float32. Adding 0 turns −0 into 0. */
    private static void narrow(double[] values, float[] band, int from, int to) {
        for (int p = from; p < to; p++) {
            band[p] = (float) values[p] + 0f;
        }
    }

    private void markNodata(float[] band, int pixels) {
        float nodata = setup.nodata();
        if (!Float.isNaN(nodata)) {
            for (int p = 0; p < pixels; p++) {
                band[p] = Float.isNaN(band[p]) ? nodata : band[p];
            }
        }
    }

    /** The lattice belongs to the plan's whole window, so the sample does not depend on how that is cut into blocks. */
    private void examine(double[][] series, Rectangle bounds, Findings findings) {
        Rectangle window = plan.window();
        int step = (int) Math.ceil(Math.sqrt((double) plan.pixels() / SAMPLE));
        int firstX = window.x + Math.min(step, window.width) / 2;
        int firstY = window.y + Math.min(step, window.height) / 2;
        double[] one = new double[series.length];
        for (int row = Math.floorMod(firstY - bounds.y, step); row < bounds.height; row += step) {
            for (int col = Math.floorMod(firstX - bounds.x, step); col < bounds.width; col += step) {
                int pixel = row * bounds.width + col;
                Arrays.setAll(one, time -> series[time][pixel]);
                findings.examine(one, plan.timeline(), plan.analysis());
            }
        }
    }

    /** Frees the buffers and temporary files. Tiles that are being computed are not disturbed, and the stack stays open. */
    @Override
    public void close() throws IOException {
        idle.clear();
        scan.close();
    }

    /** Closes the image, and takes its tiles out of the cache. */
    @Override
    public synchronized void dispose() {
        super.dispose();
        try {
            close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
