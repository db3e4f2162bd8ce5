package org.geotrend.stack.internal.files;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Raster formats that are not read, each with the command that converts it. */
public final class OtherFormats {
    private static final String TRANSLATE = "convert it with gdal_translate IN OUT.tif";
    private static final List<Format> FORMATS = List.of(
            new Format("a GDAL VRT", "vrt", "\\s*<VRT.*", TRANSLATE + ", or give the folder of its GeoTIFFs"),
            new Format(
                    "HDF4",
                    "hdf|hdf4|he4",
                    "\\x0E\\x03\\x13\\x01.*",
                    "list its layers with gdalinfo IN, and convert one with gdal_translate SUBDATASET_NAME OUT.tif"),
            new Format("JPEG 2000", "jp2|j2k", "(....jP  |\\xFF\\x4F\\xFF\\x51).*", TRANSLATE),
            new Format("GRIB", "gri?b2?", "GRIB.*", TRANSLATE),
            new Format("NetCDF or HDF5", "h5|he5", "(CDF|\\x89HDF).*", TRANSLATE),
            new Format("a raster of another format", "img|bil|asc|rst|sdat", "(EHFA_|ncols|NCOLS).*", TRANSLATE),
            new Format("an archive", "gz|zip|tar|bz2", "(\\x1F\\x8B|PK\\x03\\x04|BZh).*", "unpack it first"),
            new Format("a web page", "html", "(?i)\\s*<(!doc|html).*", "the download failed, so fetch it again"));

    private record Format(String name, String extensions, String start, String remedy) {
        String describe() {
            return "is " + name + ", not a GeoTIFF; " + remedy;
        }
    }

    private OtherFormats() {}

    /** Says what a file that is no TIFF seems to be, from its first bytes. The text is to follow the file's name. */
    public static String describe(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        return FORMATS.stream()
                .filter(format -> text.matches("(?s)" + format.start))
                .map(Format::describe)
                .findFirst()
                .orElse("is not a TIFF file; " + TRANSLATE);
    }

    /** Says what a file seems to be from its extension; null where that is not one of these formats. */
    public static @Nullable String describe(String name) {
        return FORMATS.stream()
                .filter(format -> name.matches("(?i).*\\.(" + format.extensions + ")"))
                .map(Format::describe)
                .findFirst()
                .orElse(null);
    }
}
