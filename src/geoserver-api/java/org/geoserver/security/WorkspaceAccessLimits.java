package org.geoserver.security;

public abstract class WorkspaceAccessLimits {

    public abstract boolean isAdminable();
}
