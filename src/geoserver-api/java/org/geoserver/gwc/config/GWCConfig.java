package org.geoserver.gwc.config;

public abstract class GWCConfig {

    public abstract boolean isSane();

    public abstract boolean isCacheLayersByDefault();
}
