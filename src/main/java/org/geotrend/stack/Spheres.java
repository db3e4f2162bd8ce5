package org.geotrend.stack;

import java.util.Map;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;

/**
 * Places grids that are defined on a sphere, such as MODIS sinusoidal. Their latitudes are those of WGS 84, and PROJ
 * takes them so. GeoTools takes the sphere for the shape of the earth, and moves them by up to 21 km.
 */
public final class Spheres {
    private Spheres() {}

    /** The same projection, of WGS 84's longitudes and latitudes. A system that is not on a sphere is returned as it is. */
    public static CoordinateReferenceSystem onWgs84(CoordinateReferenceSystem crs) throws FactoryException {
        CoordinateReferenceSystem base = crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
        if (!(base instanceof GeographicCRS geographic) || !isEarthSphere(geographic.getDatum())) {
            return crs;
        }
        if (!(crs instanceof ProjectedCRS projected)) {
            return DefaultGeographicCRS.WGS84;
        }
        // These parameters include the sphere's radius, so the projection itself stays on the sphere.
        ParameterValueGroup parameters = projected.getConversionFromBase().getParameterValues();
        return new DefaultProjectedCRS(
                Map.of("name", crs.getName().getCode()),
                DefaultGeographicCRS.WGS84,
                ReferencingFactoryFinder.getMathTransformFactory(null).createParameterizedTransform(parameters),
                projected.getCoordinateSystem());
    }

    private static boolean isEarthSphere(GeodeticDatum datum) {
        double radius = datum.getEllipsoid().getSemiMajorAxis();
        return radius == datum.getEllipsoid().getSemiMinorAxis()
                && Math.abs(radius - 6_371_000) < 20_000
                && datum.getPrimeMeridian().getGreenwichLongitude() == 0;
    }
}
