package org.geotrend.geoserver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.ProjectionPolicy;
import org.geoserver.catalog.ResourcePool;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;

/** Where a result lies, as the catalog must be told. */
record Georeferencing(GridGeometry2D grid, ReferencedEnvelope bounds, ReferencedEnvelope lonLat, String srs) {
    private static final String WGS84 = "EPSG:4326";

    /** The points tried along each side of the raster, for its bounds in degrees. */
    private static final int SAMPLES = 64;

    /** Reads the file as GeoServer will. */
    static Georeferencing of(Path file) throws IOException {
        GeoTiffReader reader =
                new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        try {
            CoordinateReferenceSystem crs = reader.getCoordinateReferenceSystem();
            ReferencedEnvelope bounds = new ReferencedEnvelope(reader.getOriginalEnvelope());
            // A CRS without a code, such as MODIS sinusoidal, would leave the capabilities with an empty one.
            String srs = Objects.requireNonNullElse(ResourcePool.lookupIdentifier(crs, false), WGS84);
            GridGeometry2D grid = new GridGeometry2D(
                    reader.getOriginalGridRange(), reader.getOriginalGridToWorld(PixelInCell.CELL_CENTER), crs);
            return new Georeferencing(grid, bounds, lonLat(bounds), srs);
        } catch (FactoryException e) {
            throw new IOException(e);
        } finally {
            reader.dispose();
        }
    }

    /**
     * Bounds within ±180°, of the part that is on the earth: the corners of a sinusoidal tile may be off it. A raster that
     * crosses the antimeridian gets all longitudes.
     */
    static ReferencedEnvelope lonLat(ReferencedEnvelope bounds) throws FactoryException {
        MathTransform toDegrees =
                CRS.findMathTransform(bounds.getCoordinateReferenceSystem(), DefaultGeographicCRS.WGS84, true);
        ReferencedEnvelope box = new ReferencedEnvelope(DefaultGeographicCRS.WGS84);
        boolean crosses = false;
        for (int row = 0; row <= SAMPLES; row++) {
            double before = Double.NaN;
            for (int col = 0; col <= SAMPLES; col++) {
                double[] point = {
                    bounds.getMinX() + bounds.getWidth() * col / SAMPLES,
                    bounds.getMinY() + bounds.getHeight() * row / SAMPLES
                };
                try {
                    toDegrees.transform(point, 0, point, 0, 1);
                } catch (TransformException e) {
                    continue;
                }
                double lon = Math.IEEEremainder(point[0], 360);
                // An edge on the antimeridian belongs to the raster's side of it.
                lon = Math.abs(lon) < 180 ? lon : col == 0 ? -180 : 180;
                if (Double.isFinite(point[0] + point[1])) {
                    crosses |= Math.abs(lon - before) > 180;
                    before = lon;
                    box.expandToInclude(lon, Math.max(-90, Math.min(90, point[1])));
                }
            }
        }
        if (box.isNull()) {
            return new ReferencedEnvelope(-180, 180, -90, 90, DefaultGeographicCRS.WGS84);
        }
        return crosses
                ? new ReferencedEnvelope(-180, 180, box.getMinY(), box.getMaxY(), DefaultGeographicCRS.WGS84)
                : box;
    }

    void applyTo(CoverageInfo coverage) {
        coverage.setGrid(grid);
        coverage.setNativeCRS(bounds.getCoordinateReferenceSystem());
        coverage.setNativeBoundingBox(bounds);
        coverage.setLatLonBoundingBox(lonLat);
        coverage.setSRS(srs);
        coverage.setProjectionPolicy(ProjectionPolicy.REPROJECT_TO_DECLARED);
        for (List<String> systems : List.of(coverage.getRequestSRS(), coverage.getResponseSRS())) {
            systems.clear();
            systems.add(srs);
        }
    }
}
