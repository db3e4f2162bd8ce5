package org.geoserver.wps.ppio;

public abstract class BinaryPPIO extends ComplexPPIO {

    protected BinaryPPIO(Class<?> external, Class<?> internal, String mimeType) {}
}
