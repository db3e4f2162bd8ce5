package org.geotrend.operator;

import it.geosolutions.jaiext.ConcurrentOperationRegistry;
import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import it.geosolutions.jaiext.rescale.RescaleDescriptor;
import java.awt.Point;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BandedSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.media.jai.ImageLayout;
import javax.media.jai.JAI;
import javax.media.jai.ParameterBlockJAI;
import javax.media.jai.ROI;
import javax.media.jai.ROIShape;
import javax.media.jai.RenderedOp;
import javax.media.jai.TiledImage;
import org.geotrend.analysis.Analysis;

/**
 * Creates the operation by name between two JAI-Ext operations, reads all tiles twice in random order from several
 * threads, and compares each pixel with the statistics of all its pairs.
 *
 * <p>It needs no test library, because integration-tests/test_operation.py also runs it on the jars of a real server.
 */
public final class OperationChain {
    static final Rectangle BOUNDS = new Rectangle(-7, 5, 45, 31);
    private static final int TIMES = 13;
    private static final int NODATA = -3000;
    private static final float NO_RESULT = -777;

    private OperationChain() {}

    public static void main(String[] arguments) throws Exception {
        // As GeoServer does before it loads any extension.
        JAI.getDefaultInstance().setOperationRegistry(ConcurrentOperationRegistry.initializeRegistry());
        for (boolean bandsAreTimes : new boolean[] {false, true}) {
            TrendDescriptor.register();
            TrendDescriptor.register();
            System.out.println(check(bandsAreTimes) + " pixels agree on " + JAI.class.getName());
            TrendDescriptor.unregister();
            TrendDescriptor.unregister();
            System.out.println(
                    "left: " + JAI.getDefaultInstance().getOperationRegistry().getDescriptor("rendered", "Trend"));
        }
    }

    /** Returns how many pixels were compared. */
    static int check(boolean bandsAreTimes) throws Exception {
        ROI roi = new ROIShape(new Polygon(new int[] {-20, 60, -20}, new int[] {0, 0, 50}, 3));
        Raster inside = roi.getAsImage().getData();
        ParameterBlockJAI arguments = new ParameterBlockJAI("Trend");
        arguments
                .setParameter("analysis", Analysis.of(Map.of("bands", "s,sen_slope,n")))
                .setParameter(
                        "times",
                        IntStream.range(0, TIMES)
                                .mapToObj(t -> Instant.parse((2000 + t) + "-01-01T00:00:00Z"))
                                .toArray(Instant[]::new))
                .setParameter("roi", roi)
                .setParameter("nodata", range(NODATA))
                .setParameter("destinationNoData", (double) NO_RESULT);
        for (int first = 0; first < TIMES; first += bandsAreTimes ? TIMES : 1) {
            RenderedImage stored = stored(first, bandsAreTimes ? TIMES : 1);
            arguments.addSource(rescale(stored, 2, 10, range(NODATA), NODATA));
        }
        // Without a cache, the second request for a tile computes it again.
        RenderingHints hints = uncached();
        hints.put(JAI.KEY_IMAGE_LAYOUT, new ImageLayout(3, -2, 10, 7, null, null));
        RenderedOp trend = JAI.create("Trend", arguments, hints);
        Range noResult = ((NoDataContainer) trend.getProperty(NoDataContainer.GC_NODATA)).getAsRange();
        RenderedOp after = rescale(trend, 4, 0, noResult, NO_RESULT);

        List<Callable<Integer>> reads = new ArrayList<>();
        for (int round = 0; round < 2; round++) {
            for (Point tile : trend.getTileIndices(BOUNDS)) {
                reads.add(() -> compare(trend.getTile(tile.x, tile.y), 1, inside));
            }
            for (Point tile : after.getTileIndices(BOUNDS)) {
                reads.add(() -> compare(after.getTile(tile.x, tile.y), 4, inside));
            }
        }
        Collections.shuffle(reads, new Random(1));
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            int compared = 0;
            for (Future<Integer> read : threads.invokeAll(reads)) {
                compared += read.get();
            }
            return compared;
        } finally {
            threads.shutdown();
        }
    }

    private static Range range(double value) {
        return new NoDataContainer(value).getAsRange();
    }

    private static RenderingHints uncached() {
        return new RenderingHints(JAI.KEY_TILE_CACHE, JAI.createTileCache(0));
    }

    private static RenderedOp rescale(RenderedImage source, double scale, double offset, Range nodata, double outside) {
        RenderedOp op = RescaleDescriptor.create(
                source, new double[] {scale}, new double[] {offset}, null, nodata, false, outside, uncached());
        if (op.getRendering().getClass().getPackage() != RescaleDescriptor.class.getPackage()) {
            throw new AssertionError(
                    "Not JAI-Ext's operation: " + op.getRendering().getClass());
        }
        return op;
    }

    /** Small integers with ties and gaps. One column has too many gaps for a result. */
    private static int value(int time, int x, int y) {
        SplittableRandom random = new SplittableRandom((time * 4099L + y) * 4099 + x);
        return random.nextInt(5) == 0 || (x == 2 && time > 2) ? NODATA : random.nextInt(20) + time * (x % 5) / 3;
    }

    private static RenderedImage stored(int firstTime, int bands) {
        TiledImage image = new TiledImage(
                BOUNDS.x,
                BOUNDS.y,
                BOUNDS.width,
                BOUNDS.height,
                0,
                0,
                new BandedSampleModel(DataBuffer.TYPE_SHORT, 16, 8, bands),
                null);
        for (int band = 0; band < bands; band++) {
            for (int y = BOUNDS.y; y < BOUNDS.y + BOUNDS.height; y++) {
                for (int x = BOUNDS.x; x < BOUNDS.x + BOUNDS.width; x++) {
                    image.setSample(x, y, band, value(firstTime + band, x, y));
                }
            }
        }
        return image;
    }

    private static int compare(Raster tile, float factor, Raster inside) {
        Rectangle part = tile.getBounds().intersection(BOUNDS);
        for (int y = part.y; y < part.y + part.height; y++) {
            for (int x = part.x; x < part.x + part.width; x++) {
                float[] expected = inside.getSample(x, y, 0) == 0
                        ? new float[] {NO_RESULT, NO_RESULT, NO_RESULT}
                        : allPairs(x, y, factor);
                float[] found = tile.getPixel(x, y, (float[]) null);
                if (!Arrays.equals(found, expected)) {
                    throw new AssertionError("Pixel " + x + ", " + y + " is " + Arrays.toString(found) + ", not "
                            + Arrays.toString(expected));
                }
            }
        }
        return part.width * part.height;
    }

    /** Kendall's S, Sen's slope and n of the rescaled series, each times the factor. */
    private static float[] allPairs(int x, int y, float factor) {
        int[] valid =
                IntStream.range(0, TIMES).filter(t -> value(t, x, y) != NODATA).toArray();
        if (valid.length < 4) {
            return new float[] {NO_RESULT, NO_RESULT, factor * valid.length};
        }
        List<Double> slopes = new ArrayList<>();
        for (int i : valid) {
            for (int j : valid) {
                if (i < j) {
                    slopes.add(2.0 * (value(j, x, y) - value(i, x, y)) / (j - i));
                }
            }
        }
        slopes.sort(null);
        double s = slopes.stream().mapToDouble(Math::signum).sum();
        double median = (slopes.get((slopes.size() - 1) / 2) + slopes.get(slopes.size() / 2)) / 2;
        return new float[] {factor * (float) s, factor * (float) median, factor * valid.length};
    }
}
