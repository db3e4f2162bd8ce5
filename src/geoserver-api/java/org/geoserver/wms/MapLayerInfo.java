package org.geoserver.wms;

import org.geoserver.catalog.LayerInfo;

public final class MapLayerInfo {

    public native LayerInfo getLayerInfo();
}
