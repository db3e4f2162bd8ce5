package org.geotrend.geoserver.internal.live;

import it.geosolutions.jaiext.range.NoDataContainer;
import java.awt.Point;
import java.awt.image.BandedSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.media.jai.TiledImage;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.CoverageFactoryFinder;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotrend.analysis.Band;
import org.geotrend.stack.Grid;

/** Computed bands as a coverage, with their names and with NaN for nodata. */
final class LiveCoverage {
    private LiveCoverage() {}

    static GridCoverage2D of(Grid grid, List<Band> bands, float[][] values) {
        int width = grid.width();
        int height = grid.height();
        SampleModel layout = new BandedSampleModel(DataBuffer.TYPE_FLOAT, width, height, values.length);
        TiledImage image = new TiledImage(0, 0, width, height, 0, 0, layout, TiledImage.createColorModel(layout));
        image.setData(Raster.createRaster(layout, new DataBufferFloat(values, width * height), new Point()));
        NoDataContainer nodata = new NoDataContainer(Double.NaN);
        image.setProperty(NoDataContainer.GC_NODATA, nodata);
        return CoverageFactoryFinder.getGridCoverageFactory(null)
                .create(
                        "trend",
                        image,
                        new GridGeometry2D(
                                new GridEnvelope2D(grid.bounds()),
                                PixelInCell.CELL_CORNER,
                                new AffineTransform2D(grid.toWorld()),
                                grid.crs().system(),
                                null),
                        bands.stream()
                                .map(band -> new GridSampleDimension(band.key()))
                                .toArray(GridSampleDimension[]::new),
                        null,
                        new HashMap<>(Map.of(NoDataContainer.GC_NODATA, nodata)));
    }
}
