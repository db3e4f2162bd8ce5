package org.geotrend.geoserver.internal.live;

import java.util.ArrayList;
import java.util.List;
import org.geoserver.catalog.DimensionInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.platform.ServiceException;
import org.geoserver.wms.GetMapCallbackAdapter;
import org.geoserver.wms.GetMapRequest;
import org.geoserver.wms.WMSMapContent;
import org.geotools.api.style.FeatureTypeStyle;
import org.geotools.api.style.Style;

/** Has the {@link LiveBinder} prepare the live styles of each GetMap. */
final class LiveMaps extends GetMapCallbackAdapter {
    private final LiveBinder binder;

    LiveMaps(LiveBinder binder) {
        this.binder = binder;
    }

    @Override
    public GetMapRequest initRequest(GetMapRequest request) {
        bind(binder, request, LiveBinder.Use.MAP);
        return request;
    }

    static void bind(LiveBinder binder, GetMapRequest request, LiveBinder.Use use) {
        List<Style> given = request.getStyles();
        if (given == null || request.getLayers() == null || given.stream().noneMatch(LiveBinder::isLive)) {
            return;
        }
        List<Style> styles = new ArrayList<>(given);
        boolean othersUseTime = false;
        for (int i = 0; i < Math.min(styles.size(), request.getLayers().size()); i++) {
            LayerInfo layer = request.getLayers().get(i).getLayerInfo();
            if (LiveBinder.isLive(styles.get(i))) {
                styles.set(i, binder.bind(styles.get(i), layer, LiveRequest.of(request, i), use));
                othersUseTime |= styles.get(i).featureTypeStyles().stream()
                        .anyMatch(part -> !LiveFunction.is(part.getTransformation()));
            } else {
                othersUseTime |= layer != null
                        && layer.getResource().getMetadata().get("time") instanceof DimensionInfo time
                        && time.isEnabled();
            }
        }
        request.setStyles(styles);
        if (!othersUseTime) {
            // The live layers have taken the period from TIME. Left in the request, it would count against WMS's limit
            // on the number of times that are drawn over each other.
            request.setTime(new ArrayList<>());
        }
    }

    @Override
    public void initMapContent(WMSMapContent map) {
        for (Style style : map.getRequest().getStyles()) {
            for (FeatureTypeStyle part : style == null ? List.<FeatureTypeStyle>of() : style.featureTypeStyles()) {
                if (LiveFunction.bindingOf(part.getTransformation()) instanceof LiveLayer layer) {
                    layer.drawOn(map);
                }
            }
        }
    }

    /**
     * Reports a refusal as itself. The renderer wraps it in failures of its own, which would hide the input at fault.
     */
    @Override
    public void failed(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            ServiceException report = LiveBinder.report(cause);
            if (report != null) {
                throw report;
            }
        }
    }
}
