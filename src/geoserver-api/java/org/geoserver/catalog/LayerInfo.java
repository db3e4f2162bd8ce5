package org.geoserver.catalog;

public interface LayerInfo extends PublishedInfo {

    ResourceInfo getResource();

    void setResource(ResourceInfo value);

    StyleInfo getDefaultStyle();

    void setDefaultStyle(StyleInfo value);

    void setType(PublishedType value);

    void setDefaultWMSInterpolationMethod(WMSInterpolation value);

    enum WMSInterpolation {
        Nearest
    }

    boolean enabled();
}
