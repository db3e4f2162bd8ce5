package org.geoserver.security.decorators;

import org.geoserver.catalog.CoverageInfo;

public abstract class SecuredCoverageInfo implements CoverageInfo {}
