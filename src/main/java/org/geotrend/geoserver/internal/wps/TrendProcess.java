package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.util.List;

/** A process in the namespace trend. It has one output, as GeoServer before 3.0 mishandles raw output of several. */
interface TrendProcess {
    /**
     * What DescribeProcess says.
     *
     * @param output the type that chooses the output's encoder
     */
    record Description(
            String name,
            String title,
            String summary,
            List<ProcessInput> inputs,
            Class<?> output,
            String outputTitle) {}

    Description description();

    Object execute(Execution execution) throws IOException;
}
