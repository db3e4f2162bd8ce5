package org.geoserver.catalog.event;

import org.geoserver.catalog.CatalogInfo;

public interface CatalogEvent {
    CatalogInfo getSource();
}
