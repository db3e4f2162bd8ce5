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
import javax.media.jai.ImageLayout;
import javax.media.jai.ROI;
import javax.media.jai.SourcelessOpImage;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * The trend operator: an image on the stack's grid whose bands are {@link TrendPlan#tileBands()}, as Float32 with NaN for
 * nodata. Each tile is computed from one block of the stack, which it pulls itself: as JAI sources, thousands of times
 * would all be open, and cached, at once.
 *
 * <p>Any number of threads may compute tiles at once; each gets buffers of its own. Tiles are not cached. A tile that
 * fails throws its own exception to whoever asked for it, and harms no other tile.
 */
public final class TrendOpImage extends SourcelessOpImage implements Closeable {
    /** About how many pixels are examined for warnings. */
    private static final int SAMPLE = 1000;

    private final TrendPlan plan;
    private final Workers workers;
    private final Stack.Scan scan;
    private final @Nullable ROI roi;
    private final Findings findings = new Findings();
    private final Queue<Buffers> idle = new ConcurrentLinkedQueue<>();
    private final Queue<float[][]> spareTiles = new ConcurrentLinkedQueue<>();
    private volatile boolean examining;

    private record Buffers(SeriesBlock series, BandComputer bands) {}

    /** Takes finished tiles, on any thread. Their arrays are used again once it returns. */
    public interface TileSink {
        /** Takes the pixels of a tile that are in the image, on the stack's grid, as bands[band][pixel] row by row. */
        void accept(Rectangle bounds, float[][] bands) throws IOException;
    }

    private TrendOpImage(TrendPlan plan, Rectangle region, Rectangle tile, Workers workers) throws IOException {
        super(
                new ImageLayout(tile.x, tile.y, tile.width, tile.height, null, null),
                null,
                new BandedSampleModel(
                        DataBuffer.TYPE_FLOAT,
                        tile.width,
                        tile.height,
                        plan.tileBands().size()),
                region.x,
                region.y,
                region.width,
                region.height);
        this.plan = plan;
        this.workers = workers;
        setTileCache(null);
        setProperty(NoDataContainer.GC_NODATA, new NoDataContainer(Double.NaN));
        Outline outline = plan.outline();
        roi = outline == null ? null : MaskImage.roi(outline, tile);
        if (roi != null) {
            setProperty("ROI", roi);
        }
        scan = plan.stack()
                .scan(
                        plan.timeline().slices(),
                        plan.selection().variables(),
                        region,
                        workers.resources().scratch());
    }

    /** The image of a region within the plan's window, in tiles that suit the stack and the memory allowed. */
    public static TrendOpImage of(TrendPlan plan, Rectangle region, Workers workers) throws IOException {
        Resources resources = workers.resources();
        return of(plan, region, BlockShape.first(plan, region, resources.memory() / resources.threads()), workers);
    }

    static TrendOpImage of(TrendPlan plan, Rectangle region, Rectangle tile, Workers workers) throws IOException {
        return new TrendOpImage(plan, region, tile, workers);
    }

    /** Computes every tile once, on the workers, as the given stretch of their progress. */
    public void forEachTile(double from, double to, TileSink sink) throws IOException {
        int across = getNumXTiles();
        workers.forEach((long) across * getNumYTiles(), from, to, index -> {
            int tileX = getMinTileX() + (int) (index % across);
            int tileY = getMinTileY() + (int) (index / across);
            Rectangle bounds = getTileRect(tileX, tileY);
            float[][] bands = pixels(getTile(tileX, tileY), bounds);
            sink.accept(bounds, bands);
            spareTiles.add(bands);
        });
        idle.clear();
        spareTiles.clear();
    }

    /** As {@link #forEachTile}, and examines a fixed lattice of the plan's pixels for what would mislead the test. */
    public Findings examineEachTile(double from, double to, TileSink sink) throws IOException {
        examining = true;
        forEachTile(from, to, sink);
        return findings;
    }

    /** Goes straight to {@link #computeTile}: JAI's scheduler would print each failure, and wrap it. */
    @Override
    public Raster getTile(int tileX, int tileY) {
        return computeTile(tileX, tileY);
    }

    @Override
    public Raster computeTile(int tileX, int tileY) {
        Rectangle bounds = getTileRect(tileX, tileY);
        Point corner = new Point(tileXToX(tileX), tileYToY(tileY));
        int capacity = getTileWidth() * getTileHeight();
        float[][] tile = Objects.requireNonNullElseGet(
                spareTiles.poll(), () -> new float[plan.tileBands().size()][capacity]);
        int[] inside = roi == null
                ? null
                : roi.getAsImage()
                        .getTile(tileX, tileY)
                        .getSamples(bounds.x, bounds.y, bounds.width, bounds.height, 0, (int[]) null);
        boolean any = inside == null || Arrays.stream(inside).anyMatch(bit -> bit != 0);
        if (!any || bounds.width * bounds.height < capacity) {
            Arrays.stream(tile).forEach(band -> Arrays.fill(band, Float.NaN));
        }
        if (any) {
            try {
                compute(bounds, inside, tile, (bounds.y - corner.y) * getTileWidth() + bounds.x - corner.x);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Raster.createRaster(getSampleModel(), new DataBufferFloat(tile, capacity), corner);
    }

    private void compute(Rectangle bounds, int @Nullable [] inside, float[][] tile, int start) throws IOException {
        int pixels = bounds.width * bounds.height;
        Buffers buffers = takeBuffers();
        double[][] series = buffers.series.read(scan, bounds, workers::checkRunning);
        if (inside != null) {
            for (double[] step : series) {
                blankOutside(inside, step);
            }
        }
        buffers.bands.compute(series, pixels, workers::checkRunning);
        for (int band = 0; band < tile.length; band++) {
            double[] values = buffers.bands.band(plan.tileBands().get(band), pixels);
            if (inside != null) {
                blankOutside(inside, values);
            }
            for (int row = 0; row < bounds.height; row++) {
                narrow(values, row * bounds.width, tile[band], start + row * getTileWidth(), bounds.width);
            }
        }
        if (examining) {
            examine(series, bounds);
        }
        idle.add(buffers);
    }

    private Buffers takeBuffers() {
        Buffers buffers = idle.poll();
        int capacity = getTileWidth() * getTileHeight();
        return buffers != null
                ? buffers
                : new Buffers(
                        new SeriesBlock(plan, capacity, findings),
                        new BandComputer(plan.timeline(), plan.analysis(), plan.tileBands(), capacity));
    }

    private static void blankOutside(int[] inside, double[] values) {
        for (int p = 0; p < inside.length; p++) {
            values[p] = inside[p] == 0 ? Double.NaN : values[p];
        }
    }

    /** Adding 0 turns −0 into 0. */
    private static void narrow(double[] values, int from, float[] band, int to, int count) {
        for (int i = 0; i < count; i++) {
            band[to + i] = (float) values[from + i] + 0f;
        }
    }

    private void examine(double[][] series, Rectangle bounds) {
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

    private static float[][] pixels(Raster tile, Rectangle bounds) {
        float[][] bands = ((DataBufferFloat) tile.getDataBuffer()).getBankData();
        if (!bounds.equals(tile.getBounds())) {
            int start = (bounds.y - tile.getMinY()) * tile.getWidth() + bounds.x - tile.getMinX();
            for (float[] band : bands) {
                for (int row = 0; row < bounds.height; row++) {
                    System.arraycopy(band, start + row * tile.getWidth(), band, row * bounds.width, bounds.width);
                }
            }
        }
        return bands;
    }

    @Override
    public void close() throws IOException {
        idle.clear();
        scan.close();
    }
}
