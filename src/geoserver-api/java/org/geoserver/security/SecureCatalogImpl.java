package org.geoserver.security;

public abstract class SecureCatalogImpl {

    public abstract ResourceAccessManager getResourceAccessManager();

    public abstract boolean isDefaultAccessManager();
}
