package org.geoserver.wps.resource;

public abstract class WPSResourceManager {

    public abstract void addResource(WPSResource resource);
}
