package org.geoserver.ows;

import java.util.Map;
import org.geoserver.platform.Operation;

public class Request {

    public native String getService();

    public native void setService(String service);

    public native Operation getOperation();

    public native Map<String, Object> getRawKvp();

    public native Map<String, Object> getKvp();

    public native void setRequest(String request);
}
