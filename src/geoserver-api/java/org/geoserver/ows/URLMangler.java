package org.geoserver.ows;

public interface URLMangler {

    enum URLType {
        RESOURCE,
        SERVICE
    }
}
