package org.geotrend.operator;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.media.jai.PlanarImage;
import javax.media.jai.ROI;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * The source images of the JAI operation as a stack. Either each image is one time, and its bands are the variables, or
 * there is one image, and each of its bands is one time.
 *
 * <p>The stack covers the union of the images. An observation is missing where its image does not reach, outside that
 * image's own ROI, and where it is nodata.
 */
final class ImageStack implements Stack {
    private final List<Source> sources;
    private final List<Instant> times;
    private final Rectangle bounds;

    /** One image, with the nodata of each of its bands. */
    private record Source(
            RenderedImage image,
            Rectangle bounds,
            @Nullable Range[] nodata,
            @Nullable PixelMask roi) {
        static Source of(RenderedImage image, @Nullable Range given) {
            Range[] nodata = new Range[image.getSampleModel().getNumBands()];
            for (int band = 0; band < nodata.length; band++) {
                nodata[band] = given;
                if (given == null && image.getProperty(NoDataContainer.GC_NODATA) instanceof NoDataContainer own) {
                    double[] byBand = own.getAsArray();
                    nodata[band] = byBand.length > 1 && band < byBand.length
                            ? new NoDataContainer(byBand[band]).getAsRange()
                            : own.getAsRange();
                }
            }
            return new Source(
                    image,
                    new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight()),
                    nodata,
                    image.getProperty(TrendDescriptor.ROI_PROPERTY) instanceof ROI roi ? PixelMask.of(roi) : null);
        }
    }

    /**
     * Checks that the images and the times fit together.
     *
     * @param nodata of all images; null to take each image's own property
     */
    ImageStack(List<RenderedImage> images, List<Instant> times, @Nullable Range nodata) {
        sources = images.stream().map(image -> Source.of(image, nodata)).toList();
        this.times = List.copyOf(times);
        bounds = sources.stream().map(Source::bounds).reduce(Rectangle::union).orElseThrow();
        int bands = sources.get(0).nodata.length;
        if (times.size() != (bandsAreTimes() ? bands : images.size())) {
            throw new BadInputException(
                    Input.TIMES,
                    times.size() + " are given for "
                            + (bandsAreTimes() ? "the " + bands + " bands of one source" : images.size() + " sources")
                            + "; give one for each.");
        }
        for (int i = 1; i < sources.size(); i++) {
            if (sources.get(i).nodata.length != bands) {
                throw new BadInputException(
                        "sources",
                        "source " + i + " has " + sources.get(i).nodata.length + " bands, and source 0 has " + bands
                                + "; all must have the same.");
            }
        }
    }

    private boolean bandsAreTimes() {
        return sources.size() == 1;
    }

    /** Where the first pixel of the stack lies among the images' pixels. */
    Point origin() {
        return bounds.getLocation();
    }

    boolean hasRoi() {
        return sources.stream().anyMatch(source -> source.roi != null);
    }

    @Override
    public Grid grid() {
        return new Grid(bounds.width, bounds.height, new AffineTransform(), Crs.UNKNOWN);
    }

    @Override
    public List<Slice> slices() {
        return IntStream.range(0, times.size())
                .mapToObj(i -> new Slice(times.get(i), bandsAreTimes() ? "band " + (i + 1) : "source " + i))
                .toList();
    }

    @Override
    public List<Variable> variables() {
        return Collections.nCopies(bandsAreTimes() ? 1 : sources.get(0).nodata.length, new Variable("", "", 1, 0));
    }

    @Override
    public Dimension chunk() {
        RenderedImage first = sources.get(0).image;
        return new Dimension(
                Math.min(first.getTileWidth(), bounds.width), Math.min(first.getTileHeight(), bounds.height));
    }

    /** The tiles of one image are held while its bands are read, at up to 8 bytes a sample. */
    @Override
    public int bytesPerPixel() {
        return Double.BYTES * (1 + sources.get(0).nodata.length);
    }

    @Override
    public Scan scan(int[] slices, int[] variables, Rectangle region, Path scratch) {
        return (window, sink) -> {
            Rectangle wanted = new Rectangle(window);
            wanted.translate(bounds.x, bounds.y);
            double[][] values = new double[variables.length][window.width * window.height];
            Cutout cutout = null;
            for (int position = 0; position < slices.length; position++) {
                int index = bandsAreTimes() ? 0 : slices[position];
                Rectangle piece = wanted.intersection(sources.get(index).bounds);
                if (piece.isEmpty()) {
                    continue;
                }
                // Where the bands are the times, one image's tiles serve for all, and may be costly to get again.
                if (cutout == null || !bandsAreTimes()) {
                    cutout = new Cutout(sources.get(index), index, piece);
                }
                Plane[] planes = new Plane[variables.length];
                for (int v = 0; v < planes.length; v++) {
                    planes[v] = cutout.plane(bandsAreTimes() ? slices[position] : variables[v], values[v]);
                }
                sink.accept(
                        position,
                        new Rectangle(piece.x - bounds.x, piece.y - bounds.y, piece.width, piece.height),
                        planes);
            }
        };
    }

    /** The tiles of one image under a rectangle that lies within it. */
    private static final class Cutout {
        private final Source source;
        private final Rectangle piece;
        private final List<Raster> tiles = new ArrayList<>();
        private final boolean @Nullable [] inside;

        Cutout(Source source, int index, Rectangle piece) throws IOException {
            this.source = source;
            this.piece = piece;
            RenderedImage image = source.image;
            int left = PlanarImage.XToTileX(piece.x, image.getTileGridXOffset(), image.getTileWidth());
            int right =
                    PlanarImage.XToTileX(piece.x + piece.width - 1, image.getTileGridXOffset(), image.getTileWidth());
            int top = PlanarImage.YToTileY(piece.y, image.getTileGridYOffset(), image.getTileHeight());
            int bottom =
                    PlanarImage.YToTileY(piece.y + piece.height - 1, image.getTileGridYOffset(), image.getTileHeight());
            for (int y = top; y <= bottom; y++) {
                for (int x = left; x <= right; x++) {
                    Raster tile = image.getTile(x, y);
                    // JAI's scheduler returns null for a tile whose failure its listener has only logged.
                    if (tile == null) {
                        throw new IOException("source " + index + " failed to give its tile " + x + ", " + y);
                    }
                    tiles.add(tile);
                }
            }
            inside = source.roi == null ? null : source.roi.inside(piece);
        }

        Plane plane(int band, double[] values) {
            double[] row = new double[piece.width];
            for (Raster tile : tiles) {
                Rectangle part = tile.getBounds().intersection(piece);
                for (int y = part.y; y < part.y + part.height; y++) {
                    tile.getSamples(part.x, y, part.width, 1, band, row);
                    System.arraycopy(row, 0, values, (y - piece.y) * piece.width + part.x - piece.x, part.width);
                }
            }
            boolean single = source.image.getSampleModel().getDataType() == DataBuffer.TYPE_FLOAT;
            Range nodata = source.nodata[band];
            if (inside != null) {
                PixelMask.blankOutside(inside, values);
            }
            if (nodata != null && !nodata.isPoint()) {
                blankInterval(nodata, single, values);
            }
            Range point = nodata != null && nodata.isPoint()
                    ? new NoDataContainer(stored(nodata.getMin(), single)).getAsRange()
                    : null;
            return new Plane(values, point, 1, 0, single);
        }

        /** A range tests only values of its own type, which need not be the image's. Its ends serve for any type. */
        private void blankInterval(Range nodata, boolean single, double[] values) {
            double min = stored(nodata.getMin(), single);
            double max = stored(nodata.getMax(), single);
            double first = nodata.isMinIncluded() ? min : Math.nextUp(min);
            double last = nodata.isMaxIncluded() ? max : Math.nextDown(max);
            for (int p = 0; p < piece.width * piece.height; p++) {
                values[p] = values[p] >= first && values[p] <= last ? Double.NaN : values[p];
            }
        }

        /** A value as the image would store it. JAI's bytes are unsigned. */
        private static double stored(Number value, boolean single) {
            return value instanceof Byte octet
                    ? Byte.toUnsignedInt(octet)
                    : single ? value.floatValue() : value.doubleValue();
        }
    }
}
