package org.geoserver.catalog;

import java.util.List;

public interface LayerGroupInfo extends PublishedInfo {

    List<LayerInfo> layers();

    List<StyleInfo> getStyles();
}
