package org.geotrend.geoserver.internal.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class CrossSiteGuardTest {
    private static final String FIREFOX = "User-Agent: Mozilla/5.0 (X11; rv:128.0) Gecko/20100101 Firefox/128.0";
    private static final String POST = "Content-Type: text/xml";

    /** The server is at backend:8080, behind a proxy, and trusts one more origin. */
    private static boolean allows(String... lines) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.put("host", "backend:8080");
        for (String line : lines) {
            headers.put(line.substring(0, line.indexOf(':')), line.substring(line.indexOf(':') + 2));
        }
        return CrossSiteGuard.allows(headers, "http://Maps.example:80/gs/wps", " https://portal.example/, ");
    }

    @Test
    void programsPass() {
        assertThat(allows()).isTrue();
        assertThat(allows("User-Agent: curl/7.88.1", "Authorization: Basic eDp5"))
                .isTrue();
        assertThat(allows("User-Agent: Mozilla/5.0 QGIS/32216/Debian", "Cookie: a=b", POST))
                .isTrue();
        assertThat(allows("User-Agent: node", "Sec-Fetch-Mode: cors", POST)).isTrue();
    }

    @Test
    void aBrowsersGetNeverPasses() {
        assertThat(allows(FIREFOX)).isFalse();
        assertThat(allows(FIREFOX, "Authorization: Basic eDp5")).isFalse();
        assertThat(allows("Sec-Fetch-Site: none")).isFalse();
        assertThat(allows("Sec-Fetch-Site: same-origin")).isFalse();
        assertThat(allows("User-Agent: a proxy", "Cookie: JSESSIONID=1")).isFalse();
    }

    @Test
    void theServersOwnPagesPass() {
        assertThat(allows("Origin: https://any.example", "Sec-Fetch-Site: same-origin"))
                .isTrue();
        assertThat(allows(FIREFOX, "Origin: http://backend:8080")).isTrue();
        assertThat(allows(FIREFOX, "Origin: http://maps.example")).isTrue();
    }

    @Test
    void otherOriginsDoNot() {
        for (String origin : new String[] {
            "null",
            "",
            "http://backend:8081",
            "http://maps.example.org",
            "http://a.maps.example",
            "http://portal.example"
        }) {
            assertThat(allows(POST, "Origin: " + origin)).as(origin).isFalse();
        }
        assertThat(allows("Origin: http://maps.example", "Sec-Fetch-Site: same-site"))
                .isFalse();
    }

    @Test
    void aTrustedOriginPasses() {
        assertThat(allows("Origin: https://portal.example", "Sec-Fetch-Site: cross-site"))
                .isTrue();
    }
}
