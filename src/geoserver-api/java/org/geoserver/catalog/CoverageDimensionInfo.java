package org.geoserver.catalog;

import java.util.List;
import org.geotools.api.coverage.SampleDimensionType;
import org.geotools.util.NumberRange;

public interface CoverageDimensionInfo {
    String getName();

    String getUnit();

    List<Double> getNullValues();

    void setName(String value);

    void setDescription(String value);

    void setRange(NumberRange<? extends Number> value);

    void setDimensionType(SampleDimensionType value);
}
