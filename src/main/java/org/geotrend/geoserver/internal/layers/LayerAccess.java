package org.geotrend.geoserver.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.platform.GeoServerExtensions;
import org.geoserver.security.CoverageAccessLimits;
import org.geoserver.security.DataAccessLimits;
import org.geoserver.security.ResourceAccessManager;
import org.geoserver.security.SecureCatalogImpl;
import org.geoserver.security.decorators.SecuredCoverageInfo;
import org.geotools.api.filter.Filter;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * What the caller may read of a layer. A secured reader enforces this on pixels, but shows its whole index.
 *
 * @param filters all hold for a granule that may be read
 * @param clip null for everywhere
 * @param parameters read parameters that are forced on the caller, by name
 */
public record LayerAccess(List<Filter> filters, @Nullable Geometry clip, Map<String, Object> parameters) {

    /** Takes a layer from the secure catalog, which leaves one without limits unwrapped. */
    public static LayerAccess of(CoverageInfo layer) {
        LayerAccess access = new LayerAccess(List.of(), null, Map.of());
        if (layer instanceof SecuredCoverageInfo) {
            ResourceAccessManager manager =
                    ((SecureCatalogImpl) GeoServerExtensions.bean("secureCatalog")).getResourceAccessManager();
            Authentication user = SecurityContextHolder.getContext().getAuthentication();
            Catalog raw = (Catalog) GeoServerExtensions.bean("rawCatalog");
            CoverageInfo plain = raw.getCoverageByName(layer.prefixedName());
            access = access.and(manager.getAccessLimits(user, plain));
            for (LayerInfo published : raw.getLayers(plain)) {
                access = access.and(manager.getAccessLimits(user, published));
            }
        }
        return access;
    }

    private LayerAccess and(@Nullable DataAccessLimits limits) {
        if (limits == null) {
            return this;
        }
        List<Filter> all = new ArrayList<>(filters);
        all.add(limits.getReadFilter());
        Geometry part = clip;
        Map<String, Object> forced = new HashMap<>(parameters);
        if (limits instanceof CoverageAccessLimits coverage) {
            Geometry own = coverage.getRasterFilter();
            if (own != null && !own.equals((Object) part)) {
                part = part == null ? own : part.intersection(own).buffer(0);
            }
            GeneralParameterValue[] given = coverage.getParams();
            for (GeneralParameterValue parameter :
                    given == null ? List.<GeneralParameterValue>of() : Arrays.asList(given)) {
                Object value = parameter instanceof ParameterValue<?> single ? single.getValue() : null;
                if (value != null) {
                    forced.put(parameter.getDescriptor().getName().getCode(), value);
                }
            }
        }
        all.removeIf(filter -> filter == null || filter.equals(Filter.INCLUDE));
        return new LayerAccess(all.stream().distinct().toList(), part, forced);
    }

    boolean isNone() {
        return filters.contains(Filter.EXCLUDE);
    }

    boolean isLimited() {
        return !filters.isEmpty() || clip != null || !parameters.isEmpty();
    }
}
