package org.geotrend.operator;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.Area;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.RingClipper;

/** Transforms an area from its own CRS into the pixel coordinates of a grid. */
final class AreaPlacement {
    /** An edge that is straight in one CRS is bent in another: it is split until it strays less than this, in pixels. */
    private static final double STRAY = 1e-5;

    /** Splitting makes no more vertices than about this, however long and many the edges are. */
    private static final long MOST_VERTICES = 1 << 21;

    private final Grid grid;
    private final AffineTransform toPixels;
    private final @Nullable MathTransform toGridCrs;

    /** The grid's surroundings in the area's CRS. Far parts of an area are cut off, as a projection may fail there. */
    private final @Nullable Envelope surroundings;

    private final boolean areaInDegrees;
    private final int deepestSplit;

    private AreaPlacement(Area area, Grid grid) {
        this.grid = grid;
        toPixels = grid.toPixels();
        Crs crs = area.crs() == null ? grid.crs() : Crs.parse(Input.AREA.key(), area.crs());
        toGridCrs = crs.isSame(grid.crs()) ? null : crs.transformTo(grid.crs(), Input.AREA.key());
        surroundings = toGridCrs == null || grid.crs().isGeographic() ? null : surroundings(grid, crs);
        areaInDegrees = crs.isGeographic();
        deepestSplit = Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(MOST_VERTICES / area.vertices()));
    }

    /** Transforms an area onto a grid. It refuses an area that holds no pixel's centre. */
    static Outline place(Area area, Grid grid) {
        AreaPlacement placement = new AreaPlacement(area, grid);
        List<List<double[]>> polygons = new ArrayList<>();
        try {
            for (Polygon polygon : area.polygons()) {
                placement.add(polygon, polygons);
            }
        } catch (TransformException e) {
            throw new BadInputException(
                    Input.AREA,
                    "it cannot be transformed from " + area.crs() + " to the layer's CRS, " + grid.crs()
                            + ". Check that x is east and y is north.");
        }
        Outline outline = new Outline(polygons, grid.bounds());
        if (outline.bounds().isEmpty()) {
            throw new BadInputException(
                    Input.AREA,
                    "it holds the centre of no pixel. The layer covers " + grid.describeEnvelope() + " in " + grid.crs()
                            + "; the area was read in " + (area.crs() == null ? "that CRS" : area.crs())
                            + ", with x east and y north.");
        }
        return outline;
    }

    private static @Nullable Envelope surroundings(Grid grid, Crs crs) {
        Rectangle2D box = grid.envelope();
        try {
            Envelope around =
                    new Envelope(new ReferencedEnvelope(box, grid.crs().system()).transform(crs.system(), true, 50));
            around.expandBy(around.getWidth() / 4, around.getHeight() / 4);
            return Double.isFinite(around.getArea()) && around.getArea() > 0 ? around : null;
        } catch (TransformException | FactoryException e) {
            return null;
        }
    }

    /**
     * Longitudes repeat every 360 degrees, so a polygon is also added one such turn east and west of where it is given.
     */
    private void add(Polygon polygon, List<List<double[]>> polygons) throws TransformException {
        if (areaInDegrees && Math.abs(polygon.getEnvelopeInternal().centre().y) > 90) {
            throw new BadInputException(
                    Input.AREA,
                    "it was read as longitude and latitude, but lies beyond latitude 90. Put longitude first, or name"
                            + " its CRS, as in minx,miny,maxx,maxy,EPSG:32719. The layer covers "
                            + grid.describeEnvelope() + " in " + grid.crs() + ".");
        }
        boolean repeats = grid.crs().isGeographic() || (areaInDegrees && surroundings != null);
        for (int turn : repeats ? new int[] {0, -360, 360} : new int[] {0}) {
            List<double[]> rings = new ArrayList<>();
            rings.add(ring(polygon.getExteriorRing(), turn));
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                rings.add(ring(polygon.getInteriorRingN(i), turn));
            }
            polygons.add(rings);
        }
    }

    private double[] ring(LinearRing ring, int turn) throws TransformException {
        boolean turnAfter = grid.crs().isGeographic();
        Coordinate[] given = ((LinearRing) ring.copy()).getCoordinates();
        for (Coordinate vertex : given) {
            vertex.x += turnAfter ? 0 : turn;
        }
        if (surroundings != null) {
            // Past ±180 a projection wraps around; that part is covered by the polygon's other turns.
            Envelope world = new Envelope(-180, 180, -90, 90);
            given = new RingClipper(areaInDegrees ? surroundings.intersection(world) : surroundings).clip(given);
        }
        CoordinateList placed = new CoordinateList();
        for (int i = 0; i < given.length; i++) {
            Coordinate pixel = toPixel(given[i], turnAfter ? turn : 0);
            if (i > 0 && toGridCrs != null) {
                Coordinate last = placed.getCoordinate(placed.size() - 1);
                split(given[i - 1], given[i], last, pixel, turnAfter ? turn : 0, 0, placed);
            }
            placed.add(pixel, true);
        }
        double[] xy = new double[2 * placed.size()];
        for (int i = 0; i < placed.size(); i++) {
            xy[2 * i] = placed.getCoordinate(i).x;
            xy[2 * i + 1] = placed.getCoordinate(i).y;
        }
        return xy;
    }

    /** Adds as many points between a and b as it takes to follow the bent edge. Their pixel positions are p and q. */
    private void split(Coordinate a, Coordinate b, Coordinate p, Coordinate q, int turn, int depth, CoordinateList out)
            throws TransformException {
        Coordinate middle = new Coordinate((a.x + b.x) / 2, (a.y + b.y) / 2);
        Coordinate pixel = toPixel(middle, turn);
        // An S-shaped edge crosses its chord in the middle, so a long one is split once regardless.
        boolean bent = Math.hypot(pixel.x - (p.x + q.x) / 2, pixel.y - (p.y + q.y) / 2) > STRAY
                || (depth == 0 && p.distance(q) > 4);
        if (bent && depth < deepestSplit && isNear(p, q, pixel)) {
            split(a, middle, p, pixel, turn, depth + 1, out);
            out.add(pixel, true);
            split(middle, b, pixel, q, turn, depth + 1, out);
        }
    }

    private boolean isNear(Coordinate p, Coordinate q, Coordinate middle) {
        Envelope edge = new Envelope(p, q);
        edge.expandToInclude(middle);
        edge.expandBy(edge.getDiameter());
        Rectangle bounds = grid.bounds();
        return edge.intersects(new Envelope(0, bounds.width, 0, bounds.height));
    }

    private Coordinate toPixel(Coordinate vertex, int turn) throws TransformException {
        double[] xy = {vertex.x, vertex.y};
        if (toGridCrs != null) {
            toGridCrs.transform(xy, 0, xy, 0, 1);
        }
        if (areaInDegrees && grid.crs().isGeographic()) {
            // A datum shift brings longitudes into ±180, which would fold a ring that crosses the antimeridian.
            xy[0] += 360 * Math.rint((vertex.x - xy[0]) / 360);
        }
        xy[0] += turn;
        toPixels.transform(xy, 0, xy, 0, 1);
        if (!Double.isFinite(xy[0] + xy[1])) {
            throw new TransformException("Off the map");
        }
        return new Coordinate(xy[0], xy[1]);
    }
}
