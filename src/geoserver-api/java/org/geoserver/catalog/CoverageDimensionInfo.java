package org.geoserver.catalog;
import org.geotools.api.coverage.SampleDimensionType;
import org.geotools.util.NumberRange;

import java.util.List;

public interface CoverageDimensionInfo {
    String getName();

    String getUnit();

    List<Double> getNullValues();

    void setName(String value);

    void setDescription(String value);

    void setRange(NumberRange<? extends Number> value);

    void setDimensionType(SampleDimensionType value);
}
