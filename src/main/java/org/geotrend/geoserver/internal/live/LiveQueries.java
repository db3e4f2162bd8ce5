package org.geotrend.geoserver.internal.live;

import org.geoserver.ows.AbstractDispatcherCallback;
import org.geoserver.ows.Request;
import org.geoserver.platform.Operation;
import org.geoserver.wms.GetFeatureInfoRequest;
import org.geoserver.wms.GetLegendGraphicRequest;

/** Has the {@link LiveBinder} prepare the live styles of each GetFeatureInfo and GetLegendGraphic. */
final class LiveQueries extends AbstractDispatcherCallback {
    private final LiveBinder binder;

    LiveQueries(LiveBinder binder) {
        this.binder = binder;
    }

    @Override
    public Operation operationDispatched(Request request, Operation operation) {
        for (Object parameter : operation.getParameters()) {
            if (parameter instanceof GetFeatureInfoRequest info) {
                LiveMaps.bind(binder, info.getGetMapRequest(), LiveBinder.Use.INFO);
            } else if (parameter instanceof GetLegendGraphicRequest legends) {
                boolean json = String.valueOf(request.getRawKvp().get("FORMAT")).contains("json");
                for (GetLegendGraphicRequest.LegendRequest legend : legends.getLegends()) {
                    if (LiveBinder.isLive(legend.getStyle())) {
                        legend.setStyle(binder.bind(
                                legend.getStyle(),
                                legend.getLayerInfo(),
                                LiveRequest.of(legends, request),
                                json ? LiveBinder.Use.JSON_LEGEND : LiveBinder.Use.LEGEND));
                    }
                }
            }
        }
        return operation;
    }
}
