package org.geotrend.stack.internal.coverage;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.util.logging.Logging;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.Stack;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stack.internal.geotiff.FileBand;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.granules.FileScan;
import org.geotrend.stack.internal.granules.FileStack;
import org.geotrend.stack.internal.granules.Granule;
import org.geotrend.stack.internal.tiff.TiffImage;
import org.jspecify.annotations.Nullable;

/** A window of one granule, read through the layer's reader as stored values. Closing it frees the reader's files. */
final class CoverageWindow implements AutoCloseable {
    private static final Logger LOG = Logging.getLogger(CoverageWindow.class);
    private static final int ALL_BANDS = -1;

    private final CoverageReads reads;
    private final CoverageGranule granule;
    private final @Nullable GeoTiff header;
    private final Rectangle window;
    private final boolean[] hidden;
    private final Path scratch;
    private final Map<Integer, Optional<CoverageImage>> images = new HashMap<>();

    CoverageWindow(
            CoverageReads reads,
            CoverageGranule granule,
            @Nullable GeoTiff header,
            Rectangle window,
            boolean[] hidden,
            Path scratch) {
        this.scratch = scratch;
        this.reads = reads;
        this.granule = granule;
        this.header = header;
        this.window = window;
        this.hidden = hidden;
    }

    /** Reads some bands into {@code planes}. Returns false if the reader has nothing in this window. */
    boolean fill(int[] bands, Plane[] planes) {
        if (IntStream.range(0, hidden.length).allMatch(i -> hidden[i])) {
            return false;
        }
        if (header != null && isMisread(header.image())) {
            throw BadInputException.inSource(
                    "GeoServer misreads " + granule.label() + ", whose three bands are one tile"
                            + " each. Convert it with gdal_translate -co INTERLEAVE=PIXEL.");
        }
        try {
            for (int i = 0; i < bands.length; i++) {
                // A view's bands are read one at a time. In one image they would share a type, a scale and nodata.
                boolean singly = CoverageSources.remapsBands(reads.source());
                CoverageImage image = image(singly ? bands[i] : ALL_BANDS);
                if (image == null) {
                    return false;
                }
                planes[i] = image.plane(
                        singly ? 0 : bands[i], header, granule.netcdf().get(bands[i]), hidden);
                if (header != null && header.mask() != null) {
                    applyMask(header, bands[i], planes[i].values());
                }
            }
            return true;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The cause goes only to the log, because it may name the server's folders.
            LOG.log(Level.WARNING, "GeoTrend cannot read " + granule.label(), e);
            throw unreadable();
        }
    }

    /**
     * Applies a GeoTIFF's mask band, which the reader ignores. Reading it from the file reveals nothing that the user may
     * not see, because it only removes pixels.
     */
    private void applyMask(GeoTiff tiff, int band, double[] values) throws IOException {
        Rectangle bounds = CoverageGrids.pixels(reads.grid(), granule.envelope());
        Granule alone = Granule.of(granule.time(), granule.label(), List.of(new FileBand(tiff, band)));
        try (Stack.Scan scan =
                new FileScan(List.of(List.of(new FileStack.Placed(alone, bounds))), new int[] {0}, window, scratch)) {
            scan.read(window, (position, part, planes) -> {
                double[] masked = planes[0].values();
                Arrays.setAll(values, i -> Double.isNaN(masked[i]) ? Double.NaN : values[i]);
            });
        }
    }

    /** ImageIO-Ext reads three separate bands of one tile each as if their pixels were interleaved. */
    private static boolean isMisread(TiffImage image) {
        return image.bands() == 3 && image.planeOf(1) == 1 && new Rectangle(image.chunk()).contains(image.bounds());
    }

    private @Nullable CoverageImage image(int band) throws IOException {
        Optional<CoverageImage> image = images.get(band);
        if (image == null) {
            image = Optional.ofNullable(open(band));
            images.put(band, image);
            // Access limits, footprints and views may return less of a granule than the index lists. In any other
            // layer, a gap means that the file could not be read.
            if (!CoverageSources.mayLeaveGaps(reads.source())
                    && !image.map(CoverageImage::isWhole).orElse(false)) {
                throw unreadable();
            }
        }
        return image.orElse(null);
    }

    /**
     * Reads the stored values. If the file's header is not known, the reader is first asked for unpacked values, only to
     * learn the scale and offset that it would apply. That costs little, because it decodes pixels only on demand.
     */
    private @Nullable CoverageImage open(int band) throws IOException {
        GridCoverage2D coverage = reads.read(
                granule, window, band, header == null && granule.netcdf().isEmpty());
        double[][] packing = coverage == null ? null : CoverageImage.packing(coverage);
        if (coverage != null && packing != null) {
            CoverageImage.dispose(coverage);
            coverage = reads.read(granule, window, band, false);
        }
        if (coverage == null) {
            return null;
        }
        CoverageImage image = null;
        try {
            if (!CoverageImage.isBlank(coverage)) {
                image = new CoverageImage(
                        coverage,
                        reads.grid(),
                        window,
                        granule.label(),
                        band != ALL_BANDS
                                ? 1
                                : header == null
                                        ? reads.bands()
                                        : header.image().bands(),
                        packing);
            }
            return image;
        } finally {
            if (image == null) {
                CoverageImage.dispose(coverage);
            }
        }
    }

    private BadInputException unreadable() {
        return BadInputException.inSource(
                granule.label() + " cannot be read; it may be damaged or cut short. The server's log may say more.");
    }

    @Override
    public void close() {
        images.values().forEach(image -> image.ifPresent(CoverageImage::close));
    }
}
