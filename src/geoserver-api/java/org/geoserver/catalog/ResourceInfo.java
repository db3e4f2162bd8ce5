package org.geoserver.catalog;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.geometry.jts.ReferencedEnvelope;

public interface ResourceInfo {
    String getName();

    String prefixedName();

    boolean enabled();

    MetadataMap getMetadata();

    CoordinateReferenceSystem getCRS();

    ProjectionPolicy getProjectionPolicy();

    void setName(String value);

    void setNativeName(String value);

    String getTitle();

    void setTitle(String value);

    boolean isAdvertised();

    String getAbstract();

    void setAbstract(String value);

    void setNamespace(NamespaceInfo value);

    StoreInfo getStore();

    void setStore(StoreInfo value);

    void setEnabled(boolean value);

    void setSRS(String value);

    void setNativeCRS(CoordinateReferenceSystem value);

    void setProjectionPolicy(ProjectionPolicy value);

    void setNativeBoundingBox(ReferencedEnvelope value);

    ReferencedEnvelope getLatLonBoundingBox();

    void setLatLonBoundingBox(ReferencedEnvelope value);

    String getId();

    String getNativeName();
}
