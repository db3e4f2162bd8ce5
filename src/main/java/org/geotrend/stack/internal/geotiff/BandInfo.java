package org.geotrend.stack.internal.geotiff;

import static org.geotrend.stack.internal.geotiff.GdalMetadata.number;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import org.geotrend.stack.internal.files.UnreadableException;
import org.geotrend.stack.internal.tiff.SampleType;
import org.jspecify.annotations.Nullable;

/**
 * What the stored values of one band of a GeoTIFF mean. GDAL's own fields come first; where they are silent, the
 * attributes that a band has kept from its HDF or NetCDF source speak.
 *
 * @param doubt completes a sentence about a scale that its user should check; empty where there is none
 * @param validRange as min/max, where an attribute states one; it is not applied
 */
public record BandInfo(
        String description,
        String unit,
        double scale,
        double offset,
        @Nullable Range nodata,
        String doubt,
        String validRange) {

    /** MODIS vegetation indices and daily reflectances state this scale_factor, and mean that it divides. */
    private static final double MODIS_DIVISOR = 10_000;

    static BandInfo of(GdalMetadata metadata, int band, String nodataTag, SampleType type) throws UnreadableException {
        double scale = orElse(number(metadata.item(band, "role:scale")), 1);
        double offset = orElse(number(metadata.item(band, "role:offset")), 0);
        double factor = orElse(number(metadata.attribute(band, "scale_factor")), 1);
        String doubt = "";
        if (type.isInteger() && factor == MODIS_DIVISOR && (scale == 1 || scale == factor)) {
            scale = 1 / MODIS_DIVISOR;
            doubt = "states scale_factor=10000, which in MODIS products divides; the values were multiplied by 0.0001";
        } else if (scale == 1 && offset == 0 && factor != 1) {
            if (type.isInteger() && factor < 1) {
                scale = factor;
                offset = orElse(number(metadata.attribute(band, "add_offset")), 0);
            } else {
                doubt = "states scale_factor=" + metadata.attribute(band, "scale_factor") + ", which was not applied: "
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
                doubt,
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

    /** GDAL cuts a value to 11 bits when it stores it as a half: −9999 becomes −9992. */
    private static double toHalf(double value) {
        return Float.intBitsToFloat(Float.floatToIntBits((float) value) & ~0x1FFF);
    }
}
