package org.geoserver.gwc;

import java.util.List;
import org.geoserver.gwc.config.GWCConfig;

public abstract class GWC {

    public static native GWC get();

    public abstract boolean tileLayerExists(String name);

    public abstract void truncate(String name);

    public abstract void removeTileLayers(List<String> names);

    public abstract GWCConfig getConfig();

    public abstract void autoConfigureLayers(List<String> names, GWCConfig settings);
}
