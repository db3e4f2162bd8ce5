package access;

import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.geoserver.security.AbstractResourceAccessManager;
import org.geoserver.security.CatalogMode;
import org.geoserver.security.CoverageAccessLimits;
import org.geoserver.security.DataAccessLimits;
import org.geoserver.security.WorkspaceAccessLimits;
import org.geotools.api.filter.Filter;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.springframework.security.core.Authentication;

/**
 * Limits anonymous callers as a security extension would. A raster layer's abstract holds the limits, as
 * MODE|ECQL|MULTIPOLYGON; the last may be empty. Like GeoFence, it gives everyone else limits that allow everything.
 * An abstract such as DENY GetMap stands for a GeoFence rule that names one operation.
 */
public class PartialAccess extends AbstractResourceAccessManager {

    /** Without this, GeoServer 3.0 hides every workspace from its REST API. */
    @Override
    public WorkspaceAccessLimits getAccessLimits(Authentication user, WorkspaceInfo workspace) {
        return new WorkspaceAccessLimits(CatalogMode.HIDE, true, true, isNamed(user));
    }

    private static boolean isNamed(Authentication user) {
        return user != null && !user.getName().equals("anonymous");
    }

    @Override
    public DataAccessLimits getAccessLimits(Authentication user, LayerInfo layer) {
        return getAccessLimits(user, layer.getResource());
    }

    @Override
    public DataAccessLimits getAccessLimits(Authentication user, ResourceInfo resource) {
        Request request = Dispatcher.REQUEST.get();
        if (!isNamed(user) && request != null && ("DENY " + request.getRequest()).equals(resource.getAbstract())) {
            return new CoverageAccessLimits(CatalogMode.HIDE, Filter.EXCLUDE, null, null);
        }
        String[] limits = String.valueOf(resource.getAbstract()).split("\\|", -1);
        if (!(resource instanceof CoverageInfo) || limits.length != 3) {
            return null;
        }
        if (isNamed(user)) {
            return new CoverageAccessLimits(CatalogMode.HIDE, Filter.INCLUDE, null, null);
        }
        try {
            MultiPolygon clip = limits[2].isEmpty() ? null : (MultiPolygon) new WKTReader().read(limits[2]);
            return new CoverageAccessLimits(CatalogMode.valueOf(limits[0]), ECQL.toFilter(limits[1]), clip, null);
        } catch (CQLException | ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
