package org.geoserver.platform;

public abstract class GeoServerExtensions {

    public static native Object bean(String name);
}
