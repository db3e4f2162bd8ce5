package org.geoserver.security;

public abstract class ResourceAccessManagerWrapper implements ResourceAccessManager {
    public abstract ResourceAccessManager unwrap();
}
