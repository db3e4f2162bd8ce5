package org.geotrend.geoserver.internal.wps;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.config.GeoServer;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.LocalWorkspace;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.publish.ResultName;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.RequestScope;
import org.jspecify.annotations.Nullable;

/** The requests that show a published layer, ready for a browser. */
final class Addresses {
    private static final int MAP_SIZE = 768;

    /** The workspace whose own services the addresses name; null where they name the global ones. */
    private final @Nullable WorkspaceInfo local;

    /**
     * The addresses of a result in this workspace. They name the workspace's own services where the global ones cannot show
     * it, because they are switched off or it is isolated, and where the caller came through a workspace's service.
     */
    Addresses(WorkspaceInfo workspace, GeoServer server) {
        boolean global = !workspace.isIsolated()
                && LocalWorkspace.get() == null
                && !Boolean.FALSE.equals(server.getGlobal().isGlobalServices());
        local = global ? null : workspace;
    }

    String webMap(ResultName name) {
        String workspace = URLEncoder.encode(name.workspace(), StandardCharsets.UTF_8);
        return address("trend/index.html", Map.of()) + (local == null ? "" : "?workspace=" + workspace) + "#result="
                + workspace + ":" + name.local();
    }

    private String address(String path, Map<String, String> query) {
        try (RequestScope scope = RequestScope.of(Dispatcher.REQUEST.get(), local)) {
            return Caller.address(path, query);
        }
    }

    String wms(String layer, ReferencedEnvelope lonLat) {
        double aspect = lonLat.getWidth() * Math.cos(Math.toRadians(lonLat.getCenterY())) / lonLat.getHeight();
        return request(
                "wms",
                "1.1.1",
                "GetMap",
                "layers=" + layer,
                "styles=",
                "srs=EPSG:4326",
                "bbox=" + lonLat.getMinX() + "," + lonLat.getMinY() + "," + lonLat.getMaxX() + "," + lonLat.getMaxY(),
                "width=" + Math.max(1, Math.round(MAP_SIZE * Math.min(1, aspect))),
                "height=" + Math.max(1, Math.round(MAP_SIZE / Math.max(1, aspect))),
                "format=image/png",
                "transparent=true");
    }

    String legend(String layer) {
        return request(
                "wms",
                "1.1.1",
                "GetLegendGraphic",
                "layer=" + layer,
                "format=image/png",
                "legend_options=fontAntiAliasing:true;dx:6");
    }

    /** A request for the values of one band, or of all bands where it is null. */
    String wcs(String layer, @Nullable Band band) {
        List<String> query = new ArrayList<>(List.of("coverageId=" + layer.replace(":", "__"), "format=image/tiff"));
        if (band != null) {
            query.add("rangeSubset=" + band.key());
        }
        return request("wcs", "2.0.1", "GetCoverage", query.toArray(String[]::new));
    }

    private String request(String service, String version, String operation, String... pairs) {
        Map<String, String> query = new LinkedHashMap<>();
        query.put("service", service.toUpperCase(Locale.ROOT));
        query.put("version", version);
        query.put("request", operation);
        for (String pair : pairs) {
            query.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return address(service, query);
    }
}
