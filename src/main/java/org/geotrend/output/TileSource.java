package org.geotrend.output;

import java.awt.Rectangle;
import java.io.IOException;

/** The pixels of a raster that is being written. */
public interface TileSource {
    /** A window as values[band][pixel], row by row. Each pixel is asked for once, on any thread. */
    float[][] read(Rectangle window) throws IOException;
}
