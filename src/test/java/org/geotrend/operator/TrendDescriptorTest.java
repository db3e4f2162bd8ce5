package org.geotrend.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.Requests.ask;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import it.geosolutions.jaiext.range.RangeFactory;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BandedSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.media.jai.ImageLayout;
import javax.media.jai.JAI;
import javax.media.jai.ParameterBlockJAI;
import javax.media.jai.ROI;
import javax.media.jai.ROIShape;
import javax.media.jai.RenderedOp;
import javax.media.jai.TiledImage;
import org.geotrend.analysis.Analysis;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.source.Sources;
import org.geotrend.testing.MemoryStack;
import org.geotrend.testing.TestTiff;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrendDescriptorTest {
    private static final List<Instant> YEARS = every("P1Y", "2000-01-01", 6);
    private static final Analysis SLOPE_AND_N = ask("bands=sen_slope,n");
    private static final Rectangle SQUARE = new Rectangle(8, 8);

    @BeforeEach
    void register() {
        TrendDescriptor.register();
    }

    /** An image in which each band is constant. */
    private static TiledImage image(int type, Rectangle at, double... bands) {
        TiledImage image = new TiledImage(
                at.x, at.y, at.width, at.height, 0, 0, new BandedSampleModel(type, 4, 4, bands.length), null);
        for (int p = 0; p < at.width * at.height; p++) {
            for (int band = 0; band < bands.length; band++) {
                image.setSample(at.x + p % at.width, at.y + p / at.width, band, bands[band]);
            }
        }
        return image;
    }

    /** One image for each year, rising by 3 a year. */
    private static List<TiledImage> rising() {
        return new ArrayList<>(IntStream.range(0, 6)
                .mapToObj(t -> image(DataBuffer.TYPE_SHORT, SQUARE, 3 * t))
                .toList());
    }

    private static RenderedOp trend(List<TiledImage> sources, Analysis analysis, Range nodata) {
        return TrendDescriptor.create(sources, YEARS, analysis, null, nodata, null);
    }

    private static float[] pixel(RenderedOp image, int x, int y) {
        return image.getData(new Rectangle(x, y, 1, 1)).getPixel(x, y, (float[]) null);
    }

    private static RenderingHints tiles(int width, int height, long cacheBytes) {
        RenderingHints hints = new RenderingHints(JAI.KEY_TILE_CACHE, JAI.createTileCache(cacheBytes));
        hints.put(JAI.KEY_IMAGE_LAYOUT, new ImageLayout(0, 0, width, height, null, null));
        return hints;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inAChainEveryTileIsRightEachTimeItIsRead(boolean bandsAreTimes) throws Exception {
        assertThat(OperationChain.check(bandsAreTimes))
                .isEqualTo(4 * OperationChain.BOUNDS.width * OperationChain.BOUNDS.height);
    }

    @Test
    void registeringCanBeUndoneAndRepeated() {
        TrendDescriptor.unregister();
        TrendDescriptor.unregister();
        assertThat(JAI.getDefaultInstance().getOperationRegistry().getDescriptor("rendered", "Trend"))
                .isNull();
        assertThat(pixel(trend(rising(), SLOPE_AND_N, null), 0, 0)).containsExactly(3, 6);
    }

    @Test
    void tilesOfCompressedFilesMayBeReadAgainInAnyOrder(@TempDir Path folder) throws IOException {
        for (int t = 0; t < 6; t++) {
            int time = t;
            new TestTiff(70, 50)
                    .tiles(32)
                    .write(folder.resolve("v_" + (2000 + t) + ".tif"), (band, x, y) -> time * (x + 100 * y));
        }
        try (Stack stack = Sources.open(folder, SLOPE_AND_N)) {
            RenderedOp trend = TrendDescriptor.create(stack, SLOPE_AND_N, tiles(20, 9, 0));
            List<Point> reads = new ArrayList<>(List.of(trend.getTileIndices(trend.getBounds())));
            reads.addAll(List.copyOf(reads));
            Collections.shuffle(reads, new Random(1));
            reads.parallelStream().forEach(index -> {
                Raster tile = trend.getTile(index.x, index.y);
                Rectangle part = trend.getTileRect(index.x, index.y);
                for (int p = 0; p < part.width * part.height; p++) {
                    int x = part.x + p % part.width;
                    int y = part.y + p / part.width;
                    assertThat(tile.getPixel(x, y, (float[]) null)).containsExactly(x + 100 * y, 6);
                }
                // JAI may do this at any moment, from the finalizer.
                trend.getRendering().dispose();
            });
        }
    }

    @Test
    void theLayoutAndTheCacheOfTheHintsAreUsed() {
        AtomicInteger reads = new AtomicInteger();
        MemoryStack stack = new MemoryStack(40, 30, YEARS, (v, t, x, y) -> {
            reads.incrementAndGet();
            return t * x;
        });
        RenderingHints hints = tiles(8, 5, 1 << 20);
        ((ImageLayout) hints.get(JAI.KEY_IMAGE_LAYOUT))
                .setMinX(8)
                .setMinY(10)
                .setWidth(100)
                .setHeight(10);
        RenderedOp trend = TrendDescriptor.create(stack, SLOPE_AND_N, hints);
        assertThat(trend.getBounds()).isEqualTo(new Rectangle(8, 10, 32, 10));
        assertThat(trend.getTile(2, 2).getBounds()).isEqualTo(new Rectangle(16, 10, 8, 5));
        assertThat(pixel(trend, 17, 11)).containsExactly(17, 6);
        assertThat(reads).hasValue(8 * 5 * 6);
        assertThat(trend.getTile(0, 0)).isNull();
    }

    @Test
    void theBandsOfSeveralSourcesAreVariables() {
        List<TiledImage> sources = IntStream.range(0, 6)
                .mapToObj(t -> image(DataBuffer.TYPE_USHORT, SQUARE, 7, 40_000 + 5 * t, t == 2 ? 1 : 0))
                .toList();
        assertThat(pixel(trend(sources, ask("bands=sen_slope,n", "band=2", "qaBand=3", "qaBits=0"), null), 1, 1))
                .containsExactly(5, 5);
        assertThat((List<?>) trend(sources, SLOPE_AND_N, null).getProperty(TrendDescriptor.WARNINGS))
                .singleElement()
                .asString()
                .startsWith("Band 1 was analysed");
    }

    @Test
    void aSourceIsMissingBeyondItsBoundsOutsideItsRoiAndAtItsNodata() {
        List<TiledImage> sources = rising();
        sources.get(0).setProperty("ROI", new ROIShape(new Rectangle(2, 8)));
        sources.get(0).setProperty(NoDataContainer.GC_NODATA, new NoDataContainer(-1));
        sources.get(0).setSample(0, 0, 0, -1);
        sources.set(5, image(DataBuffer.TYPE_SHORT, new Rectangle(-3, 0, 8, 8), 15));
        RenderedOp trend = trend(sources, SLOPE_AND_N, null);
        assertThat(trend.getBounds()).isEqualTo(new Rectangle(-3, 0, 11, 8));
        assertThat(pixel(trend, 1, 1)).containsExactly(3, 6);
        assertThat(pixel(trend, 0, 0)).containsExactly(3, 5);
        assertThat(pixel(trend, 3, 1)).containsExactly(3, 5);
        assertThat(pixel(trend, 7, 1)).containsExactly(3, 4);
        assertThat(pixel(trend, -2, 1)).containsExactly(Float.NaN, 1);
        assertThat(((ROI) trend.getProperty("ROI")).contains(7, 1)).isTrue();
        assertThat(((NoDataContainer) trend.getProperty(NoDataContainer.GC_NODATA)).getAsSingleValue())
                .isNaN();
    }

    @Test
    void nodataOfAnyTypeMeetsImagesOfAnyType() {
        assertThat(count(DataBuffer.TYPE_BYTE, RangeFactory.create((byte) 255, (byte) 255), 255))
                .isEqualTo(5);
        assertThat(count(DataBuffer.TYPE_BYTE, RangeFactory.create((byte) 250, (byte) 255), 251))
                .isEqualTo(5);
        assertThat(count(DataBuffer.TYPE_USHORT, RangeFactory.createU((short) 65535, (short) 65535), 65535))
                .isEqualTo(5);
        assertThat(count(DataBuffer.TYPE_FLOAT, RangeFactory.create(-99.9, -99.9), -99.9))
                .isEqualTo(5);
        assertThat(count(DataBuffer.TYPE_DOUBLE, RangeFactory.create((short) -9, true, (short) 1, false), -9))
                .isEqualTo(5);
        assertThat(count(DataBuffer.TYPE_SHORT, RangeFactory.create(-9f, false, 2f, true), -9))
                .isEqualTo(4);
        assertThat(count(DataBuffer.TYPE_FLOAT, RangeFactory.create(Float.NaN, Float.NaN), Double.NaN))
                .isEqualTo(5);
    }

    /** The observations that are left of 1, 2, 3, 4, 5 and one further value. */
    private static float count(int type, Range nodata, double last) {
        return pixel(trend(List.of(image(type, SQUARE, 1, 2, 3, 4, 5, last)), SLOPE_AND_N, nodata), 0, 0)[1];
    }

    @Test
    void aRoiAndAnAreaBothMask() {
        MemoryStack stack = new MemoryStack(20, 20, YEARS, (v, t, x, y) -> t);
        ParameterBlockJAI arguments = new ParameterBlockJAI("Trend");
        arguments
                .setParameter("stack", stack)
                .setParameter("analysis", ask("bands=n", "area=POLYGON((10 50, 10.2 50, 10 49.8, 10 50))"))
                .setParameter("roi", new ROIShape(new Rectangle(5, 0, 15, 20)));
        RenderedOp trend = JAI.create("Trend", arguments);
        ROI roi = (ROI) trend.getProperty("ROI");
        assertThat(List.of(pixel(trend, 6, 2)[0], pixel(trend, 2, 2)[0], pixel(trend, 15, 15)[0]))
                .containsExactly(6f, Float.NaN, Float.NaN);
        assertThat(List.of(roi.contains(6, 2), roi.contains(2, 2), roi.contains(15, 15)))
                .containsExactly(true, false, false);
    }

    @Test
    void argumentsThatDoNotFitAreRefusedAtOnce() {
        List<TiledImage> uneven = rising();
        uneven.set(3, image(DataBuffer.TYPE_SHORT, SQUARE, 1, 2));
        refused(() -> trend(uneven, SLOPE_AND_N, null), "source 3 has 2 bands");
        refused(() -> trend(rising().subList(0, 5), SLOPE_AND_N, null), "6 are given for 5 sources");
        refused(() -> trend(List.of(), SLOPE_AND_N, null), "add source images");
        refused(() -> trend(rising(), ask("fdr=true"), null), "whole raster");
        refused(() -> trend(rising(), ask("bands=all"), null), "p_fdr");
        refused(() -> trend(rising(), ask("area=0,0,1,1"), null), "give a roi");
        refused(() -> trend(rising(), ask("band=2"), null), "only band 1");
        refused(
                () -> TrendDescriptor.create(rising(), Collections.nCopies(6, Instant.EPOCH), ask(), null, null, null),
                "source 0 and source 1 are for the same time");
        refused(() -> JAI.create("Trend", rising().get(0)), "give the time of each source");
        ParameterBlockJAI both = new ParameterBlockJAI("Trend");
        both.setParameter("stack", MemoryStack.yearly(1, 2, 3, 4));
        both.addSource(rising().get(0));
        refused(() -> JAI.create("Trend", both), "give no sources");
    }

    private static void refused(Runnable creation, String reason) {
        assertThatIllegalArgumentException().isThrownBy(creation::run).withMessageContaining(reason);
    }

    @Test
    void aFailedTileThrowsIsNotCachedAndMayBeTriedAgain() {
        AtomicBoolean broken = new AtomicBoolean();
        List<TiledImage> sources = rising();
        sources.set(4, new TiledImage(sources.get(4), true) {
            @Override
            public Raster getTile(int x, int y) {
                return broken.get() && x == 1 ? null : super.getTile(x, y);
            }
        });
        broken.set(true);
        RenderedOp trend = TrendDescriptor.create(sources, YEARS, SLOPE_AND_N, null, null, tiles(4, 4, 1 << 20));
        for (Runnable read : List.<Runnable>of(() -> trend.getTile(1, 0), trend::getData, trend::getTiles)) {
            assertThatThrownBy(read::run)
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("Tile 1, 0", "source 4");
        }
        assertThat(pixel(trend, 0, 0)).containsExactly(3, 6);
        broken.set(false);
        assertThat(pixel(trend, 5, 0)).containsExactly(3, 6);
    }
}
