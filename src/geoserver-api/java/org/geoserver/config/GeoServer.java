package org.geoserver.config;

public interface GeoServer {
    GeoServerInfo getGlobal();
}
