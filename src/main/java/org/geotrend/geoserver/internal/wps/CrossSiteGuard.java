package org.geotrend.geoserver.internal.wps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.geoserver.ows.HTTPHeadersCollector;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;

/**
 * Keeps a page of another site from changing the catalog with the login that a browser holds. WPS has no token to ask
 * for, so the headers that a page cannot forge decide. GeoServer hands them on to the threads of asynchronous and
 * chained processes.
 */
final class CrossSiteGuard {
    /** The setting that lists further origins, separated by commas. */
    static final String TRUSTED = "GEOTREND_TRUSTED_ORIGINS";

    /** A browser is known by its engine in the user agent. "Mozilla/" would not do, because QGIS and PowerShell send that too. */
    private static final Pattern ENGINE = Pattern.compile("(AppleWebKit|Gecko|Trident)/");

    private CrossSiteGuard() {}

    /** Refuses the calling thread's request unless it is from a program, or from a page of this server. */
    static void check() {
        Map<String, String> headers = HTTPHeadersCollector.HEADERS.get();
        String trusted = Objects.toString(System.getProperty(TRUSTED, System.getenv(TRUSTED)), "");
        if (headers == null || !allows(headers, Caller.address("wps", Map.of()), trusted)) {
            throw Refusal.denied(
                    "request",
                    "a browser may publish or unpublish only by POST from a page of this server, or of an origin in "
                            + TRUSTED + ". Use the web map, QGIS or a script.");
        }
    }

    /**
     * Decides on a request.
     *
     * @param headers the request's headers, in a map that ignores the letter case of their names
     * @param address any address on this server, as its clients reach it
     */
    static boolean allows(Map<String, String> headers, String address, String trusted) {
        String origin = headers.get("Origin");
        if (origin == null) {
            // Browsers name the origin of every POST. So a browser's request without one comes from a link, an image or
            // a redirect, and is refused.
            return !isBrowser(headers);
        }
        List<String> own = new ArrayList<>(List.of(trusted.split("[,\\s]+", -1)));
        String site = headers.get("Sec-Fetch-Site");
        if (site == null) {
            // Over plain HTTP browsers leave that header out.
            own.add(address);
            own.add("http://" + headers.getOrDefault("Host", ""));
        }
        return "same-origin".equals(site)
                || (origin.contains("://")
                        && own.stream().anyMatch(url -> originOf(url).equals(originOf(origin))));
    }

    /** Behind a proxy that replaces the user agent, a browser is still known by a GET request whose only login is a cookie. */
    private static boolean isBrowser(Map<String, String> headers) {
        return headers.containsKey("Sec-Fetch-Site")
                || ENGINE.matcher(headers.getOrDefault("User-Agent", "")).find()
                || (headers.containsKey("Cookie")
                        && !headers.containsKey("Authorization")
                        && !headers.containsKey("Content-Type"));
    }

    private static String originOf(String url) {
        return url.toLowerCase(Locale.ROOT)
                .replaceFirst("^(\\w+://[^/?#]*).*$", "$1")
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
    }
}
