package org.geotrend.stack;

/** The numbers of the TIFF, GeoTIFF and GDAL tags that are read or written. */
public final class Tags {
    public static final int SUBFILE_TYPE = 254;
    public static final int WIDTH = 256;
    public static final int HEIGHT = 257;
    public static final int BITS_PER_SAMPLE = 258;
    public static final int COMPRESSION = 259;
    public static final int PHOTOMETRIC = 262;
    public static final int STRIP_OFFSETS = 273;
    public static final int SAMPLES_PER_PIXEL = 277;
    public static final int ROWS_PER_STRIP = 278;
    public static final int STRIP_BYTE_COUNTS = 279;
    public static final int PLANAR_CONFIGURATION = 284;
    public static final int SOFTWARE = 305;
    public static final int PREDICTOR = 317;
    public static final int TILE_WIDTH = 322;
    public static final int TILE_HEIGHT = 323;
    public static final int TILE_OFFSETS = 324;
    public static final int TILE_BYTE_COUNTS = 325;
    public static final int EXTRA_SAMPLES = 338;
    public static final int SAMPLE_FORMAT = 339;
    public static final int PIXEL_SCALE = 33550;
    public static final int TIE_POINTS = 33922;
    public static final int TRANSFORMATION = 34264;
    public static final int GEO_KEYS = 34735;
    public static final int GEO_DOUBLES = 34736;
    public static final int GEO_ASCII = 34737;
    public static final int GDAL_METADATA = 42112;
    public static final int GDAL_NODATA = 42113;

    private Tags() {}
}
