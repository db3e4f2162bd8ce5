package org.geoserver.wms;

import org.geoserver.catalog.ResourceInfo;

public abstract class WMS {

    public static native WMS get();

    public abstract Object getDefaultElevation(ResourceInfo layer);

    public abstract <T> T getDefaultCustomDimensionValue(String name, ResourceInfo layer, Class<T> type);

    public abstract int getMaxRenderingTime(GetMapRequest request);

    public abstract int getMaxRenderingTime();
}
