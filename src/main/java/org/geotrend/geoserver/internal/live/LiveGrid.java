package org.geotrend.geoserver.internal.live;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Finds the source pixel under the centre of each pixel of a map. Every centre is transformed on its own, so nothing is
 * resampled twice, and neighbouring tiles agree.
 */
final class LiveGrid {
    /**
     * How far, in degrees, a place may move when it is projected and brought back. A projection can send a place far
     * outside its zone anywhere, even onto the grid. Such a place is known by not coming back.
     */
    private static final double ROUND_TRIP = 0.01;

    private final Grid map;
    private final Grid source;
    private final @Nullable MathTransform toSource;
    private final @Nullable MathTransform toDegrees;
    private final @Nullable MathTransform projection;

    LiveGrid(Grid map, Grid source) {
        this.map = map;
        this.source = source;
        boolean same = map.crs().equals(source.crs()) || map.crs().isSame(source.crs());
        toSource = same ? null : map.crs().transformTo(source.crs(), "srs");
        if (!same && source.crs().system() instanceof ProjectedCRS projected) {
            toDegrees = map.crs().transformTo(Crs.of(projected.getBaseCRS()), "srs");
            projection = projected.getConversionFromBase().getMathTransform();
        } else {
            toDegrees = null;
            projection = null;
        }
    }

    /**
     * The grid of a WMS map, with x east.
     *
     * @param turned whether the map is rotated, and so shows more than its bounding box
     */
    static Grid of(ReferencedEnvelope area, int width, int height, boolean turned) {
        CoordinateReferenceSystem crs = area.getCoordinateReferenceSystem();
        boolean swapped = isNorthFirst(area);
        int x = swapped ? 1 : 0;
        AffineTransform toWorld = new AffineTransform(
                area.getSpan(x) / width,
                0,
                0,
                -area.getSpan(1 - x) / height,
                area.getMinimum(x),
                area.getMaximum(1 - x));
        Rectangle pixels = new Rectangle(width, height);
        if (turned) {
            int diagonal = (int) Math.hypot(width, height) + 2;
            pixels.grow((diagonal - width) / 2, (diagonal - height) / 2);
        }
        return new Grid(width, height, toWorld, Crs.of(swapped ? eastFirst(crs) : crs)).window(pixels);
    }

    static boolean isNorthFirst(ReferencedEnvelope area) {
        return CRS.getAxisOrder(area.getCoordinateReferenceSystem()) == CRS.AxisOrder.NORTH_EAST;
    }

    private static CoordinateReferenceSystem eastFirst(CoordinateReferenceSystem crs) {
        try {
            String code = CRS.lookupIdentifier(crs, false);
            return CRS.decode(code == null ? "" : code, true);
        } catch (FactoryException e) {
            throw new BadInputException("crs", "its first axis is north and it has no code; use WMS 1.1.1.");
        }
    }

    /** The source's columns and rows under some rows of the map; −1 where there are none. */
    int[][] locate(int top, int rows) {
        int width = map.width();
        int[][] found = new int[2][width * rows];
        Rectangle2D extent = source.envelope();
        AffineTransform toPixels = source.toPixels();
        boolean wraps = source.crs().system() instanceof GeographicCRS;
        double[] points = new double[2 * width];
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < width; i++) {
                points[2 * i] = i + 0.5;
                points[2 * i + 1] = top + row + 0.5;
            }
            map.toWorld().transform(points, 0, points, 0, width);
            double[] placed = toSource(points);
            for (int i = 0; wraps && i < placed.length; i += 2) {
                placed[i] -= 360 * Math.floor((placed[i] - extent.getMinX()) / 360);
            }
            toPixels.transform(placed, 0, placed, 0, width);
            for (int i = 0; i < width; i++) {
                double x = placed[2 * i];
                double y = placed[2 * i + 1];
                boolean on = x >= 0 && x < source.width() && y >= 0 && y < source.height();
                found[0][row * width + i] = on ? (int) x : -1;
                found[1][row * width + i] = on ? (int) y : -1;
            }
        }
        return found;
    }

    private double[] toSource(double[] points) {
        if (toDegrees == null || projection == null) {
            return toSource == null ? points : apply(toSource, points);
        }
        double[] degrees = apply(toDegrees, points);
        double[] projected = apply(projection, degrees);
        Rectangle2D extent = source.envelope();
        for (int i = 0; i < projected.length; i += 2) {
            if (extent.contains(projected[i], projected[i + 1]) && !returns(projection, projected, degrees, i)) {
                projected[i] = Double.NaN;
            }
        }
        return projected;
    }

    private static boolean returns(MathTransform projection, double[] projected, double[] degrees, int i) {
        double[] back = new double[2];
        try {
            projection.inverse().transform(projected, i, back, 0, 1);
        } catch (TransformException e) {
            return false;
        }
        return Math.abs(Math.IEEEremainder(back[0] - degrees[i], 360)) < ROUND_TRIP
                && Math.abs(Math.IEEEremainder(back[1] - degrees[i + 1], 360)) < ROUND_TRIP;
    }

    /** NaN for the points that cannot be transformed. */
    private static double[] apply(MathTransform transform, double[] points) {
        double[] out = new double[points.length];
        try {
            transform.transform(points, 0, out, 0, points.length / 2);
        } catch (TransformException all) {
            for (int i = 0; i < points.length; i += 2) {
                try {
                    transform.transform(points, i, out, i, 1);
                } catch (TransformException one) {
                    Arrays.fill(out, i, i + 2, Double.NaN);
                }
            }
        }
        return out;
    }
}
