package org.geoserver.catalog;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;

public abstract class ResourcePool {

    public static native String lookupIdentifier(CoordinateReferenceSystem crs, boolean fullScan)
            throws FactoryException;

    public abstract BufferedReader readStyle(StyleInfo style) throws IOException;

    public abstract void writeStyle(StyleInfo style, InputStream in) throws IOException;
}
