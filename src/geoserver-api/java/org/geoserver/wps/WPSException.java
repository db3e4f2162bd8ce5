package org.geoserver.wps;

import org.geoserver.platform.ServiceException;

public class WPSException extends ServiceException {

    public WPSException(String message, String code, String locator) {
        super(message, code, locator);
    }
}
