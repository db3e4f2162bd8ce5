package org.geoserver.catalog;

public interface FeatureTypeInfo extends ResourceInfo {}
