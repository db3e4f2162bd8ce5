package org.geotrend.geoserver.internal.layers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.ProjectionPolicy;
import org.geoserver.catalog.ResourcePool;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.geotrend.stack.Spheres;
import org.jspecify.annotations.Nullable;

/**
 * Where a result lies, as the catalog must be told.
 *
 * @param code the code of its CRS; null for a CRS without one, such as MODIS sinusoidal
 * @param corrected whether GeoServer would misplace it by the CRS in the file
 */
public record Placement(
        GridGeometry2D grid,
        ReferencedEnvelope bounds,
        ReferencedEnvelope lonLat,
        @Nullable String code,
        boolean corrected) {
    private static final String WGS84 = "EPSG:4326";

    /** The points tried along each side of the raster, for its bounds in degrees. */
    private static final int SAMPLES = 64;

    /** Reads the file as GeoServer will. */
    public static Placement of(Path file) throws IOException {
        GeoTiffReader reader =
                new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        try {
            CoordinateReferenceSystem named = reader.getCoordinateReferenceSystem();
            CoordinateReferenceSystem crs = Spheres.onWgs84(named);
            ReferencedEnvelope bounds =
                    ReferencedEnvelope.rect(reader.getOriginalEnvelope().toRectangle2D(), crs);
            GridGeometry2D grid = new GridGeometry2D(
                    reader.getOriginalGridRange(), reader.getOriginalGridToWorld(PixelInCell.CELL_CENTER), crs);
            return new Placement(
                    grid, bounds, lonLat(bounds), ResourcePool.lookupIdentifier(crs, false), !crs.equals(named));
        } catch (FactoryException e) {
            throw new IOException(e);
        } finally {
            reader.dispose();
        }
    }

    /** The .prj file beside a raster. GeoServer prefers the CRS in it to the one in the raster. */
    public static Path sidecar(Path raster) {
        return raster.resolveSibling(String.valueOf(raster.getFileName()).replace(".tif", ".prj"));
    }

    /** Tells GeoServer the CRS in a sidecar, where GeoTIFF cannot say it as GeoServer needs it. */
    public static void writeSidecar(Path raster) throws IOException {
        Placement place = of(raster);
        if (place.corrected) {
            Files.writeString(
                    sidecar(raster), place.bounds.getCoordinateReferenceSystem().toWKT());
        }
    }

    /** The bounds in degrees, within ±180°, of those parts of a raster that lie on the earth. A raster that crosses the antimeridian gets all longitudes. */
    public static ReferencedEnvelope lonLat(ReferencedEnvelope bounds) throws FactoryException {
        MathTransform toDegrees =
                CRS.findMathTransform(bounds.getCoordinateReferenceSystem(), DefaultGeographicCRS.WGS84, true);
        ReferencedEnvelope box = new ReferencedEnvelope(DefaultGeographicCRS.WGS84);
        for (int row = 0; row <= SAMPLES; row++) {
            double y = bounds.getMinY() + bounds.getHeight() * row / SAMPLES;
            double before = Double.NaN;
            for (int col = 0; col <= SAMPLES; col++) {
                double[] point = degrees(toDegrees, bounds.getMinX() + bounds.getWidth() * col / SAMPLES, y);
                double lon = Math.IEEEremainder(point[0], 360);
                double lat = Math.max(-90, Math.min(90, point[1]));
                // An edge on the antimeridian belongs to the raster's side of it.
                lon = Math.abs(lon) >= 180 - 1e-7 ? (col == 0 ? -180 : 180) : lon;
                if (Double.isNaN(lon + lat)) {
                    continue;
                }
                box.expandToInclude(lon, lat);
                if (Math.abs(lon - before) > 180) {
                    box.expandToInclude(-180, lat);
                    box.expandToInclude(180, lat);
                }
                before = lon;
            }
        }
        return box.isNull() ? new ReferencedEnvelope(-180, 180, -90, 90, DefaultGeographicCRS.WGS84) : box;
    }

    /** NaN for a point off the earth. */
    private static double[] degrees(MathTransform toDegrees, double x, double y) {
        double[] point = {x, y};
        try {
            toDegrees.transform(point, 0, point, 0, 1);
            return point;
        } catch (TransformException e) {
            return new double[] {Double.NaN, Double.NaN};
        }
    }

    /** Warnings for the grids on which WCS does not return the result's pixels as they are. */
    public List<String> warnings() {
        String remedy = " trend:Compute returns all pixels on the source's own grid.";
        if (code == null) {
            return List.of(
                    "The source's CRS has no code, so WCS returns the result resampled to " + WGS84 + "." + remedy);
        }
        boolean beyond = bounds.getCoordinateReferenceSystem() instanceof GeographicCRS
                && (bounds.getMaxX() > 180.001 || bounds.getMinX() < -180.001);
        return beyond
                ? List.of("The result reaches beyond 180 degrees, where WCS may cut it or repeat a column." + remedy)
                : List.of();
    }

    public void applyTo(CoverageInfo coverage) {
        // Without a code, the capabilities would have an empty CRS.
        String srs = Objects.requireNonNullElse(code, WGS84);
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
