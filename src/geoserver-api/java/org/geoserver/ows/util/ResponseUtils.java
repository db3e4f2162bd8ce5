package org.geoserver.ows.util;
import org.geoserver.ows.URLMangler;
import java.util.Map;

public abstract class ResponseUtils {

    public static native String buildURL(String base, String path, Map<String, String> query, URLMangler.URLType type);
}
