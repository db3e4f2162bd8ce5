package org.geoserver.security;

import org.geotools.api.filter.Filter;

public abstract class DataAccessLimits {

    public abstract Filter getReadFilter();
}
