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
    private final Rectangle piece;
    private final boolean[] hidden;
    private final Path scratch;
    private final Map<Integer, Optional<CoverageImage>> images = new HashMap<>();

    CoverageWindow(
            CoverageReads reads,
            CoverageGranule granule,
            @Nullable GeoTiff header,
            Rectangle piece,
            boolean[] hidden,
            Path scratch) {
        this.scratch = scratch;
        this.reads = reads;
        this.granule = granule;
        this.header = header;
        this.piece = piece;
        this.hidden = hidden;
    }

    /** Reads some bands into {@code planes}; false where the reader has nothing there. */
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
                // Merged into one image, the bands of a view would lose their own types, scales and nodata.
                boolean singly = CoverageSources.remapsBands(reads.source());
                CoverageImage image = image(singly ? bands[i] : ALL_BANDS);
                if (image == null) {
                    return false;
                }
                planes[i] = image.plane(singly ? 0 : bands[i], header, hidden);
                if (header != null && header.mask() != null) {
                    applyMask(header, bands[i], planes[i].values());
                }
            }
            return true;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The cause may name folders of the server.
            LOG.log(Level.WARNING, "GeoTrend cannot read " + granule.label(), e);
            throw unreadable();
        }
    }

    /** The reader passes over a file's mask, so that is taken from the file. It can only take pixels away. */
    private void applyMask(GeoTiff tiff, int band, double[] values) throws IOException {
        Rectangle bounds = CoverageGrids.pixels(reads.grid(), granule.envelope());
        Granule alone = Granule.of(granule.time(), granule.label(), List.of(new FileBand(tiff, band)));
        try (Stack.Scan scan =
                new FileScan(List.of(List.of(new FileStack.Placed(alone, bounds))), new int[] {0}, piece, scratch)) {
            scan.read(piece, (position, part, planes) -> {
                double[] masked = planes[0].values();
                Arrays.setAll(values, i -> Double.isNaN(masked[i]) ? Double.NaN : values[i]);
            });
        }
    }

    /** ImageIO-Ext takes these planes for interleaved pixels. */
    private static boolean isMisread(TiffImage image) {
        return image.bands() == 3 && image.planeOf(1) == 1 && new Rectangle(image.chunk()).contains(image.bounds());
    }

    private @Nullable CoverageImage image(int band) throws IOException {
        Optional<CoverageImage> image = images.get(band);
        if (image == null) {
            image = Optional.ofNullable(open(band));
            images.put(band, image);
            // Limits, footprints and the other bands of a view may leave less than the index promises. Nothing else
            // may.
            if (!CoverageSources.mayLeaveGaps(reads.source())
                    && !image.map(CoverageImage::isWhole).orElse(false)) {
                throw unreadable();
            }
        }
        return image.orElse(null);
    }

    /** Without a header, the scale is learnt from a read that would apply it. That read decodes nothing. */
    private @Nullable CoverageImage open(int band) throws IOException {
        GridCoverage2D coverage = reads.read(granule, piece, band, header == null);
        double[][] packing = coverage == null ? null : CoverageImage.packing(coverage);
        if (coverage != null && packing != null) {
            CoverageImage.dispose(coverage);
            coverage = reads.read(granule, piece, band, false);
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
                        piece,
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
