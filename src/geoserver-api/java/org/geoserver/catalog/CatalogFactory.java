package org.geoserver.catalog;

public interface CatalogFactory {

    CoverageStoreInfo createCoverageStore();

    CoverageInfo createCoverage();

    CoverageDimensionInfo createCoverageDimension();

    LayerInfo createLayer();

    StyleInfo createStyle();
}
