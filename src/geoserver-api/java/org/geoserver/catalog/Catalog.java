package org.geoserver.catalog;

public interface Catalog {
    CoverageInfo getCoverageByName(String name);
}
