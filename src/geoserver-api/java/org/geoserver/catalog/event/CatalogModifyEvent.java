package org.geoserver.catalog.event;

import java.util.List;

public interface CatalogModifyEvent extends CatalogEvent {
    List<String> getPropertyNames();

    List<Object> getOldValues();

    List<Object> getNewValues();
}
