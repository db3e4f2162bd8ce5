package org.geoserver.security;

import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.springframework.security.core.Authentication;

public interface ResourceAccessManager {

    WorkspaceAccessLimits getAccessLimits(Authentication user, WorkspaceInfo workspace);

    DataAccessLimits getAccessLimits(Authentication user, ResourceInfo resource);

    DataAccessLimits getAccessLimits(Authentication user, LayerInfo layer);
}
