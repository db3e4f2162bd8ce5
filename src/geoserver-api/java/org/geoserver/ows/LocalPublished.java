package org.geoserver.ows;

import org.geoserver.catalog.PublishedInfo;

public class LocalPublished {
    public static native PublishedInfo get();

    public static native void set(PublishedInfo published);
}
