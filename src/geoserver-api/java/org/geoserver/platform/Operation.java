package org.geoserver.platform;

public abstract class Operation {

    public abstract Object[] getParameters();
}
