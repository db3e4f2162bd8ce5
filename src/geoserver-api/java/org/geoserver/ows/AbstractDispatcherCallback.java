package org.geoserver.ows;

public class AbstractDispatcherCallback {

    public native Request init(Request request);

    public native void finished(Request request);
}
