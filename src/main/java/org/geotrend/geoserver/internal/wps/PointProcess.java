package org.geotrend.geoserver.internal.wps;

import java.io.IOException;

/** The process trend:Point, which returns one pixel's series and statistics. */
final class PointProcess implements TrendProcess {
    private static final ProcessInput X = ProcessInput.required("x", "X", "The point's easting or longitude.");
    private static final ProcessInput Y = ProcessInput.required("y", "Y", "The point's northing or latitude.");
    private static final ProcessInput SYSTEM = ProcessInput.optional(
            "crs", "CRS of the point", "A code such as EPSG:4326. Default: the layer's. x is always east.");

    private final Analyst analyst;

    PointProcess(Analyst analyst) {
        this.analyst = analyst;
    }

    @Override
    public Description description() {
        return new Description(
                "Point",
                "Trend at a point",
                "Returns one pixel's observations, every statistic and the critical values.",
                ProcessInput.ofAnalysis(X, Y, SYSTEM),
                JsonResult.class,
                "Observations, statistics, critical values and warnings");
    }

    @Override
    public Object execute(Execution execution) throws IOException {
        return new JsonResult(analyst.point(
                analyst.source(execution),
                execution,
                execution.number(X),
                execution.number(Y),
                execution.text(SYSTEM)));
    }
}
