package org.geoserver.platform;

import java.io.File;

public abstract class GeoServerResourceLoader {

    public abstract File getBaseDirectory();
}
