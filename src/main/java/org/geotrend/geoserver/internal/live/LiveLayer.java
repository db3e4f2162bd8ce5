package org.geotrend.geoserver.internal.live;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.geoserver.wms.WMSMapContent;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation.ReaderAndParams;
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.live.LiveTiles.Deadline;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;

/** One live layer of one request, checked and ready to be drawn or queried. It computes when the renderer asks. */
final class LiveLayer implements LiveFunction.Binding {
    private final TrendPlan plan;
    private final LiveSettings settings;
    private final LiveTiles tiles;
    private final Deadline deadline;
    private @Nullable WMSMapContent content;
    private @Nullable LiveColours colours;

    LiveLayer(TrendPlan plan, LiveSettings settings, LiveTiles tiles, Deadline deadline) {
        this.plan = plan;
        this.settings = settings;
        this.tiles = tiles;
        this.deadline = deadline;
    }

    /**
     * Sets the map to draw on. Its extent is read only when drawing, as a tiled request widens it at the last moment.
     */
    void drawOn(WMSMapContent map) {
        content = map;
    }

    void colourWith(LiveColours chosen) {
        colours = chosen;
    }

    @Override
    public GridCoverage2D coverage(ReaderAndParams read) {
        if (content == null) {
            throw new IllegalStateException("A live layer is drawn by GetMap alone");
        }
        Grid grid = LiveGrid.of(
                content.getRenderingArea(), content.getMapWidth(), content.getMapHeight(), content.getAngle() != 0);
        float[][] bands = tiles.map(plan, settings.mapBands(), grid, deadline);
        if (colours != null && settings.muted()) {
            colours.mute(bands[0], bands[1]);
        }
        Geometry clip = content.getRequest().getClip();
        if (clip != null) {
            blankOutside(clip, LiveGrid.isNorthFirst(content.getRenderingArea()), grid, bands[0]);
        }
        return LiveCoverage.of(grid, List.of(settings.band()), new float[][] {bands[0]});
    }

    /** Applies the WMS parameter {@code clip}, whose geometry is in the map's CRS. */
    private static void blankOutside(Geometry clip, boolean northFirst, Grid grid, float[] values) {
        IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(clip);
        for (int i = 0; i < values.length; i++) {
            int row = i / grid.width();
            Point2D at = grid.toWorld().transform(new Point2D.Double(i % grid.width() + 0.5, row + 0.5), null);
            Coordinate centre =
                    northFirst ? new Coordinate(at.getY(), at.getX()) : new Coordinate(at.getX(), at.getY());
            if (locator.locate(centre) == Location.EXTERIOR) {
                values[i] = Float.NaN;
            }
        }
    }

    /**
     * Computes the few source pixels that GetFeatureInfo asks the reader for. It returns null if the request names no
     * pixels.
     */
    @Nullable
    GridCoverage2D around(ReaderAndParams read) {
        for (GeneralParameterValue parameter : read.getReadParameters()) {
            if (parameter instanceof ParameterValue<?> given && given.getValue() instanceof GridGeometry2D asked) {
                Grid source = plan.stack().grid();
                Rectangle2D box = new Rectangle2D.Double(
                        asked.getEnvelope2D().getMinX(),
                        asked.getEnvelope2D().getMinY(),
                        asked.getEnvelope2D().getWidth(),
                        asked.getEnvelope2D().getHeight());
                Rectangle pixels = source.toPixels().createTransformedShape(box).getBounds();
                // The reader's grid can be a row or a column short.
                pixels.grow(1, 1);
                Grid window = source.window(pixels);
                List<Band> bands = settings.infoBands();
                Crs crs = Crs.of(asked.getCoordinateReferenceSystem());
                return LiveCoverage.of(
                        new Grid(window.width(), window.height(), window.toWorld(), crs),
                        bands,
                        tiles.map(plan, bands, window, deadline));
            }
        }
        return null;
    }
}
