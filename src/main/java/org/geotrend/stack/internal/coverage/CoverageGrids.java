package org.geotrend.stack.internal.coverage;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.internal.cf.CfVariable;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.jspecify.annotations.Nullable;

/** The grid of a layer, and the place of each granule on it. */
final class CoverageGrids {
    /** How far an edge may be from a line of the grid and still count as on it, in pixels. */
    private static final double TOLERANCE = 0.02;

    private static final String REMEDY = ". Put all files on one grid first, with gdalwarp.";

    private CoverageGrids() {}

    /**
     * The grid that covers the reader's envelope. It has the pixels of the given file, or else the reader's resolution.
     * The reader's own grid range is not used, because a mosaic rounds it down and can lose a row or a column.
     */
    static Grid of(CoverageSource source, @Nullable GeoTiff model) throws IOException {
        GridCoverage2DReader reader = source.reader();
        Rectangle2D box = reader.getOriginalEnvelope().toRectangle2D();
        if (model != null) {
            Grid covering = model.grid().window(pixels(model.grid(), box));
            return new Grid(covering.width(), covering.height(), covering.toWorld(), crs(reader, model));
        }
        double[] resolution = reader.getResolutionLevels()[0];
        int width = (int) Math.round(box.getWidth() / resolution[0]);
        int height = (int) Math.round(box.getHeight() / resolution[1]);
        if (isNetcdfStore(source)) {
            width = reader.getOriginalGridRange().getSpan(0);
            height = reader.getOriginalGridRange().getSpan(1);
        }
        AffineTransform toWorld = new AffineTransform(
                box.getWidth() / width, 0, 0, -box.getHeight() / height, box.getMinX(), box.getMaxY());
        return new Grid(width, height, toWorld, crs(reader, null));
    }

    /**
     * The same pixels as the layer's grid, at the place where its reader takes them to be. The two differ for a NetCDF
     * store whose axes are slightly uneven, such as Gaussian latitudes. GeoTools then has the right envelope and the right
     * number of cells, but cells that are too small to fill the envelope.
     */
    static Grid ofReader(CoverageSource source, Grid grid) {
        return isNetcdfStore(source)
                        && source.reader().getOriginalGridToWorld(PixelInCell.CELL_CORNER)
                                instanceof AffineTransform own
                ? new Grid(grid.width(), grid.height(), new AffineTransform(own), grid.crs())
                : grid;
    }

    private static boolean isNetcdfStore(CoverageSource source) {
        return CoverageSources.isFormat(source, "NetCDF") && source.view() == null;
    }

    /**
     * The reader's CRS, which may be one that the layer declares and forces. If the file has the same CRS, its own
     * GeoKeys are kept for the result.
     */
    static Crs crs(GridCoverage2DReader reader, @Nullable GeoTiff model) {
        CoordinateReferenceSystem system = reader.getCoordinateReferenceSystem();
        Crs layer = system == null ? Crs.UNKNOWN : Crs.of(system);
        return model != null && model.grid().crs().isSame(layer) ? model.grid().crs() : layer;
    }

    /** The pixels that an envelope touches. */
    static Rectangle pixels(Grid grid, Rectangle2D envelope) {
        Rectangle2D box = grid.toPixels().createTransformedShape(envelope).getBounds2D();
        int x = (int) Math.floor(box.getMinX() + TOLERANCE);
        int y = (int) Math.floor(box.getMinY() + TOLERANCE);
        return new Rectangle(
                x, y, (int) Math.ceil(box.getMaxX() - TOLERANCE) - x, (int) Math.ceil(box.getMaxY() - TOLERANCE) - y);
    }

    /** Refuses a file that the reader would resample or misplace. */
    static void check(GeoTiff tiff, Rectangle indexed, GeoTiff model, Grid grid) {
        String name = tiff.file().name();
        String other = model.file().name();
        if (tiff.dataBands().size() != model.dataBands().size()) {
            throw BadInputException.inSource(name + " has " + tiff.dataBands().size() + " bands, but " + other + " has "
                    + model.dataBands().size() + ". Every time needs the same bands.");
        }
        // The layer may declare another CRS than its files, but they must agree among themselves.
        Grid ofFiles = new Grid(
                grid.width(), grid.height(), grid.toWorld(), model.grid().crs());
        if (!indexed.equals(ofFiles.place(tiff.grid(), name, other))) {
            throw BadInputException.inSource(name + " is not where the mosaic's index puts it. If it was replaced,"
                    + " harvest it again; if the mosaic reprojects it, put all files on one grid with gdalwarp.");
        }
    }

    /** Refuses a granule of another format than GeoTIFF if its envelope or its size shows that it is off the grid. */
    static void check(CoverageGranule granule, Rectangle indexed, Grid grid) {
        Rectangle2D exact =
                grid.toPixels().createTransformedShape(granule.envelope()).getBounds2D();
        Dimension size = granule.file() == null ? null : CoverageHeaders.sizeOf(granule.file());
        for (CfVariable variable : granule.netcdf().values()) {
            if (!variable.evenlySpaced() || !variable.size().equals(indexed.getSize())) {
                throw BadInputException.inSource("the cells of " + variable.name() + " are unevenly spaced, or differ"
                        + " from file to file, so GeoServer misplaces them. Regrid the data first, with cdo remapbil.");
            }
        }
        if (indexed.width - exact.getWidth() > 2 * TOLERANCE
                || indexed.height - exact.getHeight() > 2 * TOLERANCE
                || (size != null && !size.equals(indexed.getSize()))) {
            throw offGrid(granule.label(), grid);
        }
    }

    static BadInputException offGrid(String label, Grid grid) {
        return BadInputException.inSource(label + " is not on the grid of the layer (" + describe(grid) + ")" + REMEDY);
    }

    private static String describe(Grid grid) {
        AffineTransform toWorld = grid.toWorld();
        return "pixels of " + (float) toWorld.getScaleX() + " by " + (float) -toWorld.getScaleY() + " from "
                + toWorld.getTranslateX() + ", " + toWorld.getTranslateY();
    }
}
