package org.geoserver.wms;

import java.util.List;
import java.util.Map;
import org.geotools.api.filter.Filter;
import org.geotools.api.style.Style;
import org.locationtech.jts.geom.Geometry;

public abstract class GetMapRequest {

    public abstract List<MapLayerInfo> getLayers();

    public abstract List<Style> getStyles();

    public abstract void setStyles(List<Style> styles);

    public abstract List<Filter> getFilter();

    public abstract List<Object> getTime();

    public abstract void setTime(List<Object> times);

    public abstract List<Object> getElevation();

    public abstract Map<String, Object> getEnv();

    public abstract Map<String, String> getRawKvp();

    public abstract Geometry getClip();
}
