package org.geoserver.ows;

public abstract class Dispatcher {

    public static final ThreadLocal<Request> REQUEST = null;
}
