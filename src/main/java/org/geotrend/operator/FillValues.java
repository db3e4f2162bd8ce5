package org.geotrend.operator;

import java.util.Locale;

/** Recognises fill values that a file does not mark as nodata, as happens when it is converted from NetCDF or GRIB. */
final class FillValues {
    /** No value smaller than this in magnitude is certainly a fill value. */
    static final double SMALLEST_CERTAIN = 1e20;

    /**
     * No quantity that is mapped gets this large, but many fill values do: NetCDF's default of 9.97e36, Surfer's 1.7e38
     * and the ends of the Float32 and Float64 ranges. A lower limit would drop real data, since columns of trace gases
     * are 1e20 molecules a square metre and more.
     */
    private static final double HUGE = 1e30;

    /** Fill values that might also be measurements: they get a warning, and are kept. */
    private static final double[] LIKELY = {
        -9999,
        -32768,
        -32767,
        -3000,
        -999,
        -99999,
        32767,
        65535,
        -2147483647,
        -2147483648.0,
        -9.99e8,
        1e15,
        (float) 1e15
    };

    private FillValues() {}

    /** Whether a value is huge, or is exactly the fill value of CMIP (1e20) or of GRIB tools (9.999e20). */
    static boolean isCertain(double value) {
        double size = Math.abs(value);
        return size >= HUGE || size == 1e20 || size == 1e20f || size == 9.999e20 || size == 9.999e20f;
    }

    static boolean isLikely(double value) {
        if (Math.abs(value) > 900) {
            for (double fill : LIKELY) {
                if (value == fill) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The warning for a fill value that was found among the values. */
    static String warning(double fill) {
        return isCertain(fill)
                ? String.format(Locale.ROOT, "Values such as %.3g are fill values that are not marked as nodata.", fill)
                        + " They were left out."
                : "The value " + (long) fill
                        + " looks like a fill value, but is not marked as nodata and was taken as a"
                        + " measurement. If it is none, leave it out with validRange.";
    }
}
