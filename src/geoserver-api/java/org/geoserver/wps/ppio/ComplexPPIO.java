package org.geoserver.wps.ppio;

import java.io.InputStream;
import java.io.OutputStream;

public abstract class ComplexPPIO {

    public abstract Object decode(InputStream input) throws Exception;

    public abstract void encode(Object value, OutputStream out) throws Exception;

    public native String getFileExtension();
}
