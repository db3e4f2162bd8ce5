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
 * The limits that GeoServer's access manager sets on a layer for the current user. A secured reader applies them to
 * pixels, but not to its granule index, so the plugin needs them in order to hide the other granules' names and times.
 *
 * @param filters a granule may be read only if it passes all of these
 * @param clip the area that may be read; null for the whole layer
 * @param parameters read parameters that are forced on the caller, by name
 */
public record LayerAccess(List<Filter> filters, @Nullable Geometry clip, Map<String, Object> parameters) {

    /** The limits on a layer that came from the secure catalog. That catalog wraps only layers that have limits. */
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

    /** Whether the user may read nothing at all. */
    boolean isNone() {
        return filters.contains(Filter.EXCLUDE);
    }

    boolean isLimited() {
        return !filters.isEmpty() || clip != null || !parameters.isEmpty();
    }
}
