package org.geoserver.catalog;

public interface PublishedInfo {

    String prefixedName();

    String getName();
}
