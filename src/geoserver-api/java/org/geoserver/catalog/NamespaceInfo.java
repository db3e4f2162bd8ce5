package org.geoserver.catalog;

public interface NamespaceInfo {}
