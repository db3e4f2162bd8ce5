package org.geoserver.ows;
import org.geoserver.platform.Operation;
import java.util.Map;

public class Request {

    public native String getService();

    public native void setService(String service);

    public native Operation getOperation();

    public native Map<String, Object> getRawKvp();
}
