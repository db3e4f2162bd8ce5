package org.geotrend.stack.internal.geotiff;

/** A band of a file, counted from 0. */
public record FileBand(GeoTiff tiff, int band) {
    public BandInfo info() {
        return tiff.bands().get(band);
    }
}
