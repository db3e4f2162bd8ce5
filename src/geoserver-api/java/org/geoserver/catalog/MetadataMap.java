package org.geoserver.catalog;

import java.io.Serializable;
import java.util.Map;

public abstract class MetadataMap implements Map<String, Serializable> {
    public abstract <T> T get(String key, Class<T> type);
}
