package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.media.jai.PlanarImage;
import org.geoserver.wps.resource.WPSResource;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.image.util.ImageUtilities;
import org.geotrend.analysis.Band;

/** The output of trend:Compute: a file that is also a coverage, so that another process can take it as an input. Its pixels are read only if one does. */
@SuppressWarnings("serial")
final class ResultCoverage extends GridCoverage2D implements ResultFile {
    private final transient Path file;

    private ResultCoverage(GridCoverage2D coverage, Path file) {
        super("trend", coverage);
        this.file = file;
    }

    static ResultCoverage open(Path file, List<Band> bands) throws IOException {
        GeoTiffReader reader = new GeoTiffReader(file.toFile());
        try {
            GridCoverage2D read = reader.read(new GeneralParameterValue[0]);
            GridSampleDimension[] named = read.getSampleDimensions();
            for (int i = 0; i < named.length; i++) {
                named[i] = new GridSampleDimension(
                        bands.get(i).key(), named[i].getCategories().toArray(Category[]::new), null);
            }
            return new ResultCoverage(
                    new GridCoverageFactory()
                            .create(
                                    "trend",
                                    read.getRenderedImage(),
                                    read.getGridGeometry(),
                                    named,
                                    null,
                                    read.getProperties()),
                    file);
        } finally {
            reader.dispose();
        }
    }

    @Override
    public Path file() {
        return file;
    }

    /** Closes the file and deletes it, when the request ends. */
    WPSResource remover() {
        return new WPSResource() {
            @Override
            public void delete() throws IOException {
                try {
                    ImageUtilities.disposePlanarImageChain(PlanarImage.wrapRenderedImage(getRenderedImage()));
                } finally {
                    Files.deleteIfExists(file);
                }
            }

            @Override
            public String getName() {
                return file.toString();
            }
        };
    }
}
