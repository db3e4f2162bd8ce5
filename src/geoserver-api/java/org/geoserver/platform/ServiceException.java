package org.geoserver.platform;

public class ServiceException extends RuntimeException {

    public ServiceException(String message, String code, String locator) {}
}
