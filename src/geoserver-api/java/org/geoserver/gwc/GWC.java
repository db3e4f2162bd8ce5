package org.geoserver.gwc;

import java.util.List;

public abstract class GWC {

    public static native GWC get();

    public abstract boolean tileLayerExists(String name);

    public abstract void truncate(String name);

    public abstract void removeTileLayers(List<String> names);
}
