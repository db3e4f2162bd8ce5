package org.geoserver.catalog;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;

public interface ResourceInfo {
    String getName();

    String prefixedName();

    boolean enabled();

    MetadataMap getMetadata();

    CoordinateReferenceSystem getCRS();

    ProjectionPolicy getProjectionPolicy();
}
