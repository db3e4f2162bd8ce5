package org.geoserver.catalog;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.IOException;

public abstract class ResourcePool {

    public static native String lookupIdentifier(CoordinateReferenceSystem crs, boolean fullScan) throws FactoryException;

    public abstract BufferedReader readStyle(StyleInfo style) throws IOException;

    public abstract void writeStyle(StyleInfo style, InputStream in) throws IOException;
}
