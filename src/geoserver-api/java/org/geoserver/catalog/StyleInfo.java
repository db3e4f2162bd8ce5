package org.geoserver.catalog;

public interface StyleInfo {

    String getName();

    void setName(String value);

    String getFilename();

    void setFilename(String value);

    void setWorkspace(WorkspaceInfo value);

    MetadataMap getMetadata();

    String getId();
}
