package org.geoserver.wms;

import org.geotools.geometry.jts.ReferencedEnvelope;

public abstract class WMSMapContent {

    public abstract GetMapRequest getRequest();

    public abstract ReferencedEnvelope getRenderingArea();

    public abstract int getMapWidth();

    public abstract int getMapHeight();

    public abstract double getAngle();
}
