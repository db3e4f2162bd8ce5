package org.geoserver.ows;

import java.util.Map;

public class HTTPHeadersCollector {

    public static final ThreadLocal<Map<String, String>> HEADERS = null;
}
