package org.geotrend.geoserver;

import java.io.File;
import java.io.IOException;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.CoverageStack;
import org.geotrend.stack.GeoTiffStacks;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Stack;

/** Opens the catalog's layers as stacks, with the rights of the calling thread's user. */
final class LayerStacks {
    private final Catalog catalog;

    /** Takes the secure catalog. */
    LayerStacks(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The raster layer of this name. A layer that the caller may not read is refused as if it did not exist. */
    CoverageInfo find(String layer) {
        CoverageInfo info = catalog.getCoverageByName(layer.strip());
        if (info == null || !info.enabled()) {
            throw BadInputException.inSource(BadInputException.quote(layer)
                    + " is not a raster layer that you may read; write workspace:name, as WMS lists it.");
        }
        return info;
    }

    /** Reads no pixel. Call it on the caller's thread; the stack may then be read on any. */
    Stack open(CoverageInfo layer, Analysis analysis) throws IOException {
        GridCoverage2DReader reader = (GridCoverage2DReader) layer.getGridCoverageReader(null, null);
        if (Boolean.parseBoolean(reader.getMetadataValue(GridCoverage2DReader.HAS_TIME_DOMAIN))) {
            return new CoverageStack(reader);
        }
        if (reader.getSource() instanceof File file && file.isFile()) {
            return GeoTiffStacks.ofBands(RasterFile.of(file.toPath()), analysis);
        }
        throw BadInputException.inSource("it has no times. Use a mosaic with a time dimension.");
    }
}
