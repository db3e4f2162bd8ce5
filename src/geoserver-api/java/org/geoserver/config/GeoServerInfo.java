package org.geoserver.config;

public interface GeoServerInfo {
    Boolean isGlobalServices();
}
