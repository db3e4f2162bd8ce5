package org.geotrend.geoserver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.geotrend.analysis.Version;

/** What the plugin needs of a server, found out without loading any class. */
final class Prerequisites {
    /** The build rewrites this name, as it does every reference to JAI, in the jar for ImageN. */
    private static final String OUR_IMAGING = "javax/media/jai/OpImage.class";

    private static final String IMAGEN = "org/eclipse/imagen/OpImage.class";
    private static final String CATALOG = "org/geoserver/catalog/Catalog.class";
    private static final String TOO_OLD = ".*/gs-main-2\\.(1?\\d|2[0-5])\\b.*";
    private static final String WPS = "org/geoserver/wps/jts/SpringBeanProcessFactory.class";
    private static final String PLUGIN = "org/geotrend/version.properties";

    private Prerequisites() {}

    /** Why the plugin cannot work among these classes, with the remedy, in one line. */
    static Optional<String> obstacle(ClassLoader server) {
        if (String.valueOf(server.getResource(CATALOG)).matches(TOO_OLD)) {
            return Optional.of("this GeoServer is too old. Upgrade it to 2.26 or later.");
        }
        boolean imagen = server.getResource(IMAGEN) != null;
        String right = "geotrend-" + Version.current() + (imagen ? "-imagen.jar" : "-jai.jar");
        List<String> copies = copies(server);
        if (copies.size() > 1) {
            return Optional.of("it is installed more than once (" + String.join(", ", copies) + "). Keep only "
                    + (imagen ? "the newest -imagen.jar" : "the newest -jai.jar")
                    + " in WEB-INF/lib and restart GeoServer.");
        }
        if (imagen != OUR_IMAGING.endsWith(IMAGEN)) {
            return Optional.of("this GeoServer has " + (imagen ? "Eclipse ImageN" : "JAI") + ", and "
                    + String.join(", ", copies) + " is made for " + (imagen ? "JAI" : "Eclipse ImageN")
                    + ". Replace it in WEB-INF/lib with " + right + " and restart GeoServer.");
        }
        if (server.getResource(WPS) == null) {
            return Optional.of("this GeoServer has no WPS extension. Unzip the WPS extension of the same release"
                    + " (https://geoserver.org/download/) into WEB-INF/lib and restart GeoServer.");
        }
        return Optional.empty();
    }

    /** The names of the jars that hold the plugin. */
    private static List<String> copies(ClassLoader server) {
        try {
            return Collections.list(server.getResources(PLUGIN)).stream()
                    .map(URL::toString)
                    .distinct()
                    .map(url -> url.replaceFirst("^.*/([^/]+\\.jar).*$", "$1"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
