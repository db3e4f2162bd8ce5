package org.geoserver.data.util;

import java.util.Map;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValueGroup;

public abstract class CoverageUtils {

    public static native GeneralParameterValue[] getParameters(ParameterValueGroup group, Map<?, ?> values);
}
