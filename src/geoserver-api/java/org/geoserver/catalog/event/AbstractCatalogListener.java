package org.geoserver.catalog.event;

public class AbstractCatalogListener implements CatalogListener {
    public native void handleRemoveEvent(CatalogRemoveEvent event);

    public native void handleModifyEvent(CatalogModifyEvent event);
}
