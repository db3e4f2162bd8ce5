package org.geoserver.security;

import org.geotools.api.parameter.GeneralParameterValue;
import org.locationtech.jts.geom.MultiPolygon;

public abstract class CoverageAccessLimits extends DataAccessLimits {

    public abstract MultiPolygon getRasterFilter();

    public abstract GeneralParameterValue[] getParams();
}
