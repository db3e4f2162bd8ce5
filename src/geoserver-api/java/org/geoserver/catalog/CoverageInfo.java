package org.geoserver.catalog;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.geotools.api.coverage.grid.GridCoverageReader;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.factory.Hints;

public interface CoverageInfo extends ResourceInfo {
    GridCoverageReader getGridCoverageReader(ProgressListener listener, Hints hints) throws IOException;

    Map<String, Serializable> getParameters();

    List<CoverageDimensionInfo> getDimensions();

    String getNativeCoverageName();

    void setGrid(GridGeometry value);

    void setNativeFormat(String value);

    void setDefaultInterpolationMethod(String value);

    List<String> getSupportedFormats();

    List<String> getRequestSRS();

    List<String> getResponseSRS();

    List<String> getInterpolationMethods();
}
