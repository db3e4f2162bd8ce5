package org.geoserver.catalog;

public interface StoreInfo extends CatalogInfo {

    String getName();

    void setName(String value);

    WorkspaceInfo getWorkspace();

    void setWorkspace(WorkspaceInfo value);

    boolean isEnabled();

    void setEnabled(boolean value);

    void setType(String value);

    void setDescription(String value);

    MetadataMap getMetadata();
}
