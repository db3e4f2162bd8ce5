package org.geoserver.wps.ppio;

public abstract class CDataPPIO extends ComplexPPIO {

    protected CDataPPIO(Class<?> external, Class<?> internal, String mimeType) {}

    public abstract Object decode(String input) throws Exception;
}
