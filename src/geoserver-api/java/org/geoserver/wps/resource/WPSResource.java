package org.geoserver.wps.resource;

public interface WPSResource {

    void delete() throws Exception;

    String getName();
}
