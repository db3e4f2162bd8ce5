package org.geoserver.catalog;

public interface CoverageStoreInfo extends StoreInfo {

    String getURL();

    void setURL(String value);
}
