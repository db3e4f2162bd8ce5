package org.geoserver.catalog;

public class CascadeDeleteVisitor {

    public CascadeDeleteVisitor(Catalog catalog) {}

    public native void visit(CoverageStoreInfo info);

    public native void visit(LayerInfo info);

    public native void visit(StyleInfo info);
}
