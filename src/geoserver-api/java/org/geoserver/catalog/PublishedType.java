package org.geoserver.catalog;

public enum PublishedType {
    RASTER
}
