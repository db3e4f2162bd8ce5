package org.geoserver.wms;

import java.util.List;
import java.util.Map;
import org.geoserver.catalog.LayerInfo;
import org.geotools.api.style.Style;

public abstract class GetLegendGraphicRequest {

    public abstract List<LegendRequest> getLegends();

    public abstract Map<String, Object> getEnv();

    public abstract static class LegendRequest {
        public abstract LayerInfo getLayerInfo();

        public abstract Style getStyle();

        public abstract void setStyle(Style style);
    }
}
