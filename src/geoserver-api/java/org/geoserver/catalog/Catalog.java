package org.geoserver.catalog;

import java.util.List;
import org.geoserver.catalog.event.CatalogListener;

public interface Catalog {
    CoverageInfo getCoverageByName(String name);

    CatalogFactory getFactory();

    ResourcePool getResourcePool();

    WorkspaceInfo getWorkspaceByName(String name);

    NamespaceInfo getNamespaceByPrefix(String prefix);

    CoverageStoreInfo getCoverageStoreByName(String workspace, String name);

    <T extends StoreInfo> List<T> getStoresByWorkspace(String workspace, Class<T> type);

    <T extends ResourceInfo> List<T> getResourcesByNamespace(String prefix, Class<T> type);

    CoverageInfo getCoverageByName(String prefix, String name);

    List<CoverageInfo> getCoveragesByCoverageStore(CoverageStoreInfo store);

    List<LayerInfo> getLayers(ResourceInfo resource);

    List<LayerInfo> getLayers();

    List<WorkspaceInfo> getWorkspaces();

    List<LayerGroupInfo> getLayerGroups();

    LayerGroupInfo getLayerGroupByName(String name);

    List<LayerGroupInfo> getLayerGroupsByWorkspace(String workspace);

    StyleInfo getStyleByName(String workspace, String name);

    List<StyleInfo> getStylesByWorkspace(String workspace);

    void add(StoreInfo info);

    void save(StoreInfo info);

    void add(ResourceInfo info);

    void save(ResourceInfo info);

    void add(LayerInfo info);

    void save(LayerInfo info);

    void add(StyleInfo info);

    void save(StyleInfo info);

    void remove(ResourceInfo info);

    <T extends ResourceInfo> T getResourceByName(String prefix, String name, Class<T> type);

    LayerInfo getLayerByName(String name);

    List<CoverageStoreInfo> getCoverageStores();

    CoverageInfo getCoverage(String id);

    StyleInfo getStyle(String id);

    List<LayerInfo> getLayers(StyleInfo style);

    void addListener(CatalogListener listener);

    void removeListener(CatalogListener listener);
}
