package org.geotrend.stack;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;

/**
 * The true area of each pixel, on the ellipsoid, in square kilometres.
 *
 * <p>It is the cross product of a pixel's two sides in Earth-centred coordinates, which holds in any projection, at the
 * poles and across the antimeridian. That is worked out on a lattice of about 20 km and interpolated between.
 */
public final class PixelAreas {
    private static final double LATTICE_KM = 20;
    private static final int WIDEST_STEP = 256;

    /** The fraction of a pixel over which its sides are measured. */
    private static final double REACH = 0.05;

    private final AffineTransform toWorld;
    private final Geodetic geodetic;
    private final double major;
    private final double eccentricitySquared;
    private final int step;
    private final double typical;

    /** Turns x, y pairs into longitude and latitude in degrees, in place. */
    private interface Geodetic {
        void apply(double[] xy) throws TransformException;
    }

    private PixelAreas(Grid grid, Geodetic geodetic, double majorMetres, double minorMetres) {
        toWorld = grid.toWorld();
        this.geodetic = geodetic;
        major = majorMetres / 1000;
        eccentricitySquared = 1 - Math.pow(minorMetres / majorMetres, 2);
        double largest = 0;
        for (int i = 0; i < 25; i++) {
            double area = at((i % 5 + 0.5) * grid.width() / 5, (Math.floorDiv(i, 5) + 0.5) * grid.height() / 5);
            largest = area > largest ? area : largest;
        }
        typical = largest;
        step = (int) Math.max(1, Math.min(WIDEST_STEP, LATTICE_KM / Math.sqrt(typical)));
    }

    /** Null where the grid has no CRS on the Earth. */
    public static @Nullable PixelAreas of(Grid grid) {
        CoordinateReferenceSystem whole = grid.crs().system();
        CoordinateReferenceSystem system = whole == null ? null : CRS.getHorizontalCRS(whole);
        GeographicCRS base = system instanceof ProjectedCRS projected
                ? projected.getBaseCRS()
                : system instanceof GeographicCRS geographic ? geographic : null;
        if (base == null) {
            return null;
        }
        try {
            GeographicCRS degrees = new DefaultGeographicCRS(
                    "degrees", base.getDatum(), DefaultGeographicCRS.WGS84.getCoordinateSystem());
            MathTransform transform = CRS.findMathTransform(system, degrees, true);
            Ellipsoid shape = base.getDatum().getEllipsoid();
            double metres = shape.getAxisUnit()
                    .getConverterTo(shape.getAxisUnit().getSystemUnit())
                    .convert(1.0);
            return new PixelAreas(
                    grid,
                    xy -> transform.transform(xy, 0, xy, 0, xy.length / 2),
                    shape.getSemiMajorAxis() * metres,
                    shape.getSemiMinorAxis() * metres);
        } catch (FactoryException e) {
            return null;
        }
    }

    /** Takes the areas of one row of a window. */
    public interface RowSink {
        void accept(int row, double[] areas);
    }

    /** Goes through a window, whose rows it counts from 0. A pixel's area does not depend on the window. */
    public void forEachRow(Rectangle window, RowSink sink) {
        int firstNode = window.x / step;
        int nodes = (window.x + window.width - 1) / step - firstNode + 2;
        double[] above = nodes(firstNode, nodes, window.y / step);
        double[] below = nodes(firstNode, nodes, window.y / step + 1);
        double[] areas = new double[window.width];
        for (int row = 0; row < window.height; row++) {
            int y = window.y + row;
            if (row > 0 && y % step == 0) {
                above = below;
                below = nodes(firstNode, nodes, y / step + 1);
            }
            double down = (double) (y % step) / step;
            for (int node = 0; node < nodes - 1; node++) {
                double left = above[node] + down * (below[node] - above[node]);
                double slope = (above[node + 1] + down * (below[node + 1] - above[node + 1]) - left) / step;
                int start = (firstNode + node) * step - window.x;
                for (int x = Math.max(0, start); x < Math.min(window.width, start + step); x++) {
                    areas[x] = left + (x - start) * slope;
                }
            }
            sink.accept(row, areas);
        }
    }

    private double[] nodes(int first, int count, int row) {
        double[] areas = new double[count];
        Arrays.setAll(areas, i -> {
            double area = at((double) (first + i) * step + 0.5, (double) row * step + 0.5);
            return Double.isNaN(area) ? typical : area;
        });
        return areas;
    }

    /** The area of a pixel centred here; NaN off the projection's map. */
    private double at(double x, double y) {
        double[] p = {x - REACH, y, x + REACH, y, x, y - REACH, x, y + REACH};
        toWorld.transform(p, 0, p, 0, 4);
        try {
            geodetic.apply(p);
        } catch (TransformException e) {
            return Double.NaN;
        }
        double[] u = side(p, 0);
        double[] v = side(p, 4);
        double cx = u[1] * v[2] - u[2] * v[1];
        double cy = u[2] * v[0] - u[0] * v[2];
        double cz = u[0] * v[1] - u[1] * v[0];
        return Math.sqrt(cx * cx + cy * cy + cz * cz) / (4 * REACH * REACH);
    }

    private double[] side(double[] lonLat, int at) {
        double[] from = earthCentred(lonLat[at], lonLat[at + 1]);
        double[] to = earthCentred(lonLat[at + 2], lonLat[at + 3]);
        return new double[] {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
    }

    private double[] earthCentred(double longitude, double latitude) {
        double sin = Math.sin(Math.toRadians(latitude));
        double normal = major / Math.sqrt(1 - eccentricitySquared * sin * sin);
        double parallel = normal * Math.cos(Math.toRadians(latitude));
        return new double[] {
            parallel * Math.cos(Math.toRadians(longitude)),
            parallel * Math.sin(Math.toRadians(longitude)),
            normal * (1 - eccentricitySquared) * sin
        };
    }
}
