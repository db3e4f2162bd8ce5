package org.geoserver.catalog;

import org.geotools.util.factory.Hints;

public abstract class StructuredCoverageViewReader {

    public static Hints.Key QUERY_FIRST_BAND;
}
