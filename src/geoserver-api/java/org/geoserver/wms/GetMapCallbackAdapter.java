package org.geoserver.wms;

public class GetMapCallbackAdapter {

    public native GetMapRequest initRequest(GetMapRequest request);

    public native void initMapContent(WMSMapContent map);

    public native void failed(Throwable failure);
}
