package org.geotrend.stack.internal.geotiff;

import static org.geotrend.stack.internal.geotiff.GdalMetadata.number;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import org.geotrend.stack.internal.files.UnreadableException;
import org.geotrend.stack.internal.tiff.SampleType;
import org.jspecify.annotations.Nullable;

/**
 * What the stored values of one band of a GeoTIFF mean. GDAL's own scale, offset, nodata and unit are used where the
 * file has them. Otherwise the attributes that the band kept from an HDF or NetCDF source are used.
 *
 * @param scaleWarning a warning about a scale that the user should check, written to follow the file's name; empty
 *     where there is none
 * @param validRange the range that an attribute states, as min/max, or empty. It is only reported, and never applied.
 */
public record BandInfo(
        String description,
        String unit,
        double scale,
        double offset,
        @Nullable Range nodata,
        String scaleWarning,
        String validRange) {

    /** MODIS vegetation indices and daily reflectances state this scale_factor, and mean that it divides. */
    private static final double MODIS_DIVISOR = 10_000;

    static BandInfo of(GdalMetadata metadata, int band, String nodataTag, SampleType type) throws UnreadableException {
        double scale = orElse(number(metadata.item(band, "role:scale")), 1);
        double offset = orElse(number(metadata.item(band, "role:offset")), 0);
        double factor = orElse(number(metadata.attribute(band, "scale_factor")), 1);
        String scaleWarning = "";
        if (type.isInteger() && factor == MODIS_DIVISOR && (scale == 1 || scale == factor)) {
            scale = 1 / MODIS_DIVISOR;
            scaleWarning =
                    "states scale_factor=10000, which in MODIS products divides; the values were multiplied by 0.0001";
        } else if (scale == 1 && offset == 0 && factor != 1) {
            if (type.isInteger() && factor < 1) {
                scale = factor;
                offset = orElse(number(metadata.attribute(band, "add_offset")), 0);
            } else {
                scaleWarning = "states scale_factor=" + metadata.attribute(band, "scale_factor")
                        + ", which was not applied: "
                        + (type.isInteger() ? "it may be meant to divide" : "its floats may be unpacked already");
            }
        }
        String fill = metadata.attribute(band, "_FillValue");
        String nodata = firstOf(
                metadata.item(band, "role:nodatavalue"), nodataTag.strip(), Double.isNaN(number(fill)) ? "" : fill);
        String range = metadata.attribute(band, "valid_range");
        return new BandInfo(
                firstOf(metadata.item(band, "role:description"), metadata.item(band, "NETCDF_VARNAME")),
                firstOf(metadata.item(band, "role:unittype"), metadata.attribute(band, "units")),
                scale,
                offset,
                nodata.isEmpty() ? null : nodata(nodata, type),
                scaleWarning,
                range.isEmpty()
                        ? ""
                        : range.replaceAll("[{}\\[\\]()]", "").strip().replaceAll("[, ]+", "/"));
    }

    private static double orElse(double value, double absent) {
        return Double.isFinite(value) && value != 0 ? value : absent;
    }

    private static String firstOf(String... texts) {
        for (String text : texts) {
            if (!text.isEmpty()) {
                return text;
            }
        }
        return "";
    }

    private static Range nodata(String text, SampleType type) throws UnreadableException {
        try {
            boolean finite = !text.matches("(?i).*(nan|inf|ind).*");
            double value = finite ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
            return new NoDataContainer(
                            type == SampleType.FLOAT32
                                    ? (float) value
                                    : type == SampleType.FLOAT16 ? toHalf(value) : value)
                    .getAsRange();
        } catch (NumberFormatException e) {
            throw new UnreadableException("has a nodata tag that is no number; set it with gdal_edit -a_nodata");
        }
    }

    /** GDAL truncates a value to 11 significant bits when it stores it as a 16-bit float, so −9999 becomes −9992. */
    private static double toHalf(double value) {
        return Float.intBitsToFloat(Float.floatToIntBits((float) value) & ~0x1FFF);
    }
}
