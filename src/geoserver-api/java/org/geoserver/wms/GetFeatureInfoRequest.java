package org.geoserver.wms;

public abstract class GetFeatureInfoRequest {

    public abstract GetMapRequest getGetMapRequest();
}
