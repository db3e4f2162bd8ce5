package org.geoserver.wps.ppio;
import java.io.OutputStream;
import java.io.InputStream;

public abstract class ComplexPPIO {

    public abstract Object decode(InputStream input) throws Exception;

    public abstract void encode(Object value, OutputStream out) throws Exception;

    public native String getFileExtension();
}
