package org.geotrend.stack.internal.coverage;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.List;
import javax.media.jai.PlanarImage;
import javax.media.jai.ROI;
import javax.media.jai.RenderedOp;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.image.util.ImageUtilities;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stack.internal.cf.CfVariable;
import org.geotrend.stack.internal.cf.Packing;
import org.geotrend.stack.internal.geotiff.BandInfo;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.tiff.SampleType;
import org.jspecify.annotations.Nullable;

/**
 * The image that a reader returned for a window. It is often larger than the window and may be smaller, so it is placed
 * by its own georeferencing.
 */
final class CoverageImage {
    /** The position of the sources' regions of interest among the parameters of JAI's operation Mosaic. */
    private static final int SOURCE_ROIS = 2;

    private static final int ANY_NUMBER = -1;

    /** The system property that makes GeoTools apply a NetCDF variable's scale and offset. */
    private static final String UNPACKS_NETCDF = "org.geotools.coverage.io.netcdf.enhance.ScaleMissing";

    private final GridCoverage2D coverage;
    private final RenderedImage image;
    private final int bands;
    private final double @Nullable [][] packing;

    /** The window, and the part of it that the image covers, both in the image's coordinates. */
    private final Rectangle window;

    private final Rectangle present;
    private @Nullable Raster raster;
    private boolean[] masked = new boolean[0];

    /**
     * Places an image on the grid.
     *
     * @param onGrid the window that was asked for
     * @param bands the number of bands that were asked for. If the image has one more, that is an alpha band.
     * @param packing the scales and the offsets of the bands, as {@link #packing} gives them
     */
    CoverageImage(
            GridCoverage2D coverage,
            Grid grid,
            Rectangle onGrid,
            String label,
            int bands,
            double @Nullable [][] packing) {
        this.coverage = coverage;
        this.bands = bands;
        this.packing = packing;
        image = coverage.getRenderedImage();
        Rectangle bounds = new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
        Point corner = coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT)
                        instanceof AffineTransform toWorld
                ? grid.offsetOf(new Grid(0, 0, toWorld, grid.crs()).window(bounds))
                : null;
        if (corner == null) {
            throw CoverageGrids.offGrid(label, grid);
        }
        int extra = image.getSampleModel().getNumBands() - bands;
        if (extra != 0 && extra != 1) {
            throw BadInputException.inSource("the layer turns " + label + " into " + (bands + extra) + " bands, where "
                    + bands + " are expected. A trend needs values, not colours.");
        }
        window = new Rectangle(onGrid);
        window.translate(bounds.x - corner.x, bounds.y - corner.y);
        present = window.intersection(bounds);
    }

    /** The scales and the offsets that the reader is going to apply; null for none. */
    static double @Nullable [][] packing(GridCoverage2D coverage) {
        RenderedOp rescale = find(coverage.getRenderedImage(), "Rescale", 1);
        return rescale == null
                ? null
                : new double[][] {
                    (double[]) rescale.getParameterBlock().getObjectParameter(0),
                    (double[]) rescale.getParameterBlock().getObjectParameter(1)
                };
    }

    /** Whether this is only a mosaic's background, which it may return where it loaded no granule. */
    static boolean isBlank(GridCoverage2D coverage) {
        RenderedImage image = coverage.getRenderedImage();
        return find(image, "Mosaic", 0) != null || find(image, "Constant", 0) != null;
    }

    /** Searches an image, its first source and so on for an operation of this name with so many sources. */
    private static @Nullable RenderedOp find(RenderedImage image, String operation, int sources) {
        if (image instanceof RenderedOp op
                && op.getOperationName().equalsIgnoreCase(operation)
                && (sources == ANY_NUMBER || op.getNumSources() == sources)) {
            return op;
        }
        List<?> below = image.getSources();
        return below == null || below.isEmpty() || !(below.get(0) instanceof RenderedImage first)
                ? null
                : find(first, operation, sources);
    }

    boolean isWhole() {
        return present.equals(window);
    }

    /**
     * One band of the window. It has NaN for the pixels that the image lacks or masks, and for those marked as hidden.
     * What the values mean is taken from the GeoTIFF header or the NetCDF variable where there is one, and otherwise from
     * the image.
     */
    Plane plane(int band, @Nullable GeoTiff header, @Nullable CfVariable netcdf, boolean[] hidden) {
        double[] values = new double[hidden.length];
        Arrays.fill(values, Double.NaN);
        if (!present.isEmpty()) {
            double[] samples =
                    raster().getSamples(present.x, present.y, present.width, present.height, band, (double[]) null);
            restoreSigns(samples, header);
            for (int row = 0, from = 0; row < present.height; row++) {
                int to = (present.y + row - window.y) * window.width + present.x - window.x;
                for (int column = 0; column < present.width; column++, from++, to++) {
                    values[to] = masked[from] || hidden[to] ? Double.NaN : samples[from];
                }
            }
        }
        // A view with a Jiffle formula does not always say that it has one. Its values are not the variable's.
        if (netcdf != null && find(image, "Jiffle", ANY_NUMBER) == null) {
            return netcdfPlane(values, netcdf.packing());
        }
        boolean single = image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
        if (header != null) {
            BandInfo info = header.bands().get(band);
            return new Plane(values, info.nodata(), info.scale(), info.offset(), single);
        }
        double scale = packing == null ? 1 : packing[0][Math.min(band, packing[0].length - 1)];
        double offset = packing == null ? 0 : packing[1][Math.min(band, packing[1].length - 1)];
        return new Plane(values, nodata(single), scale, offset, single);
    }

    /**
     * Turns what GeoTools read of a NetCDF variable back into stored values, with NaN where they are missing. Values that
     * it has unpacked are packed again, so that the result and the meaning of validRange do not depend on that setting.
     */
    private Plane netcdfPlane(double[] values, Packing stored) {
        int type = image.getSampleModel().getDataType();
        boolean floats = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE;
        boolean unpacked = floats && Boolean.getBoolean(UNPACKS_NETCDF);
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (unpacked) {
                value = stored.pack(value);
            } else if (type == DataBuffer.TYPE_BYTE && value > Byte.MAX_VALUE) {
                // Java's images have only unsigned bytes. The variable's attributes say whether these are signed.
                value -= 0x100;
            }
            values[i] = stored.valid(value);
        }
        return new Plane(values, null, stored.scale, stored.offset, stored.isFloat32());
    }

    /**
     * The nodata value of the granule. The image's property is tried first, because GeoServer replaces the coverage's
     * with the layer's null value.
     */
    private @Nullable Range nodata(boolean single) {
        NoDataContainer nodata = image.getProperty(NoDataContainer.GC_NODATA) instanceof NoDataContainer own
                ? own
                : CoverageUtilities.getNoDataProperty(coverage);
        if (nodata == null) {
            return null;
        }
        double value = nodata.getAsSingleValue();
        return new NoDataContainer(single ? (float) value : value).getAsRange();
    }

    /** Corrects signed bytes and unsigned 32-bit integers, which Java's images hold with the wrong sign. */
    private static void restoreSigns(double[] samples, @Nullable GeoTiff header) {
        SampleType type = header == null ? null : header.image().type();
        if (type == SampleType.INT8) {
            Arrays.setAll(samples, i -> samples[i] > Byte.MAX_VALUE ? samples[i] - 0x100 : samples[i]);
        } else if (type == SampleType.UINT32) {
            Arrays.setAll(samples, i -> samples[i] < 0 ? samples[i] + 0x1p32 : samples[i]);
        }
    }

    private Raster raster() {
        if (raster == null) {
            raster = image.getData(present);
            masked = new boolean[present.width * present.height];
            if (raster.getNumBands() > bands) {
                maskZeros(raster, bands, present);
            }
            maskOutside(
                    image.getProperty("ROI") instanceof ROI own ? own : CoverageUtilities.getROIProperty(coverage),
                    raster);
            maskOutside(cropOutline(), raster);
        }
        return raster;
    }

    /**
     * The outline to which a secured reader has cropped the image; null if it has not. That is the clip polygon with its
     * corners snapped to pixels. The reader fills the outside with nodata, or else with 0, and does not report the outline
     * as the image's ROI, so it is taken from the operation that cropped.
     */
    private @Nullable ROI cropOutline() {
        return image instanceof RenderedOp op
                        && op.getOperationName().equalsIgnoreCase("Mosaic")
                        && op.getNumSources() == 1
                        && op.getParameterBlock().getObjectParameter(SOURCE_ROIS) instanceof ROI[] outlines
                ? outlines[0]
                : null;
    }

    private void maskOutside(@Nullable ROI roi, Raster pixels) {
        if (roi != null && !roi.contains(present)) {
            PlanarImage mask = roi.getAsImage();
            Rectangle covered = mask.getBounds().intersection(present);
            maskZeros(covered.isEmpty() ? pixels : mask.getData(covered), 0, covered);
        }
    }

    /** Masks the pixels where a band is 0, and all outside the part that it covers. */
    private void maskZeros(Raster flags, int band, Rectangle covered) {
        for (int y = present.y, i = 0; y < present.y + present.height; y++) {
            for (int x = present.x; x < present.x + present.width; x++, i++) {
                masked[i] |= !covered.contains(x, y) || flags.getSample(x, y, band) == 0;
            }
        }
    }

    void close() {
        dispose(coverage);
    }

    static void dispose(GridCoverage2D coverage) {
        RenderedImage image = coverage.getRenderedImage();
        coverage.dispose(true);
        if (image instanceof PlanarImage chain) {
            ImageUtilities.disposePlanarImageChain(chain);
        }
    }
}
