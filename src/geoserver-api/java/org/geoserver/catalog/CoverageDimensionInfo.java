package org.geoserver.catalog;

import java.util.List;

public interface CoverageDimensionInfo {
    String getName();

    String getUnit();

    List<Double> getNullValues();
}
