package org.geotrend.stack.internal.crs;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The area scale of any CRS, found numerically. Two short lines that cross at the position, one along each axis, are
 * converted to Earth-centred coordinates, where their cross product is the area that they span. This also works at the
 * poles and across the antimeridian.
 *
 * @param major the semi-major axis of the ellipsoid, in metres
 * @param reach half the length of each line, in the units of the CRS
 */
public record MeasuredAreaScale(MathTransform toDegrees, double major, double eccentricitySquared, double reach)
        implements AreaScale {

    /** Null where the grid has no CRS on the Earth. */
    public static @Nullable AreaScale of(Grid grid) {
        CoordinateReferenceSystem whole = grid.crs().system();
        CoordinateReferenceSystem system = whole == null ? null : CRS.getHorizontalCRS(whole);
        GeographicCRS base = system instanceof ProjectedCRS projected
                ? projected.getBaseCRS()
                : system instanceof GeographicCRS geographic ? geographic : null;
        if (base == null) {
            return null;
        }
        GeographicCRS degrees =
                new DefaultGeographicCRS("degrees", base.getDatum(), DefaultGeographicCRS.WGS84.getCoordinateSystem());
        Ellipsoid shape = base.getDatum().getEllipsoid();
        double metres = shape.getAxisUnit()
                .getConverterTo(shape.getAxisUnit().getSystemUnit())
                .convert(1.0);
        try {
            return new MeasuredAreaScale(
                    CRS.findMathTransform(system, degrees, true),
                    shape.getSemiMajorAxis() * metres,
                    1 - Math.pow(shape.getSemiMinorAxis() / shape.getSemiMajorAxis(), 2),
                    system instanceof ProjectedCRS ? 500 : 0.005);
        } catch (FactoryException e) {
            return null;
        }
    }

    @Override
    public double at(double x, double y) {
        double[] ends = {x - reach, y, x + reach, y, x, y - reach, x, y + reach};
        try {
            toDegrees.transform(ends, 0, ends, 0, 4);
        } catch (TransformException e) {
            return Double.NaN;
        }
        double[] u = side(ends, 0);
        double[] v = side(ends, 4);
        double cx = u[1] * v[2] - u[2] * v[1];
        double cy = u[2] * v[0] - u[0] * v[2];
        double cz = u[0] * v[1] - u[1] * v[0];
        return Math.sqrt(cx * cx + cy * cy + cz * cz) / (4 * reach * reach);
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
