package org.geotrend.geoserver.internal.request;

import java.util.LinkedHashMap;
import java.util.Map;
import net.opengis.wps10.RequestBaseType;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.geoserver.ows.URLMangler;
import org.geoserver.ows.util.ResponseUtils;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Who made the request that this thread works for, and at which address. */
public final class Caller {
    public static final String ADMINISTRATOR = "ROLE_ADMINISTRATOR";
    public static final String ANONYMOUS = "ROLE_ANONYMOUS";

    private Caller() {}

    public static @Nullable Authentication user() {
        return SecurityContextHolder.getContext().getAuthentication();
    }

    public static boolean isAnonymous() {
        Authentication user = user();
        return user == null || user instanceof AnonymousAuthenticationToken || !user.isAuthenticated();
    }

    /** Whether the request is to WPS. GeoTools also lets any style or filter call a process. */
    public static boolean usesWps() {
        Request request = Dispatcher.REQUEST.get();
        return request != null && "WPS".equalsIgnoreCase(request.getService());
    }

    /** An address on this server, as the client of a WPS request reaches it, through any proxy. */
    public static String address(String path, Map<String, String> query) {
        RequestBaseType execute =
                (RequestBaseType) Dispatcher.REQUEST.get().getOperation().getParameters()[0];
        return ResponseUtils.buildURL(
                execute.getBaseUrl(),
                path,
                new LinkedHashMap<>(query),
                query.isEmpty() ? URLMangler.URLType.RESOURCE : URLMangler.URLType.SERVICE);
    }
}
