package org.geotrend.output;

import java.util.List;
import org.geotrend.analysis.Band;

/**
 * The colours of one band.
 *
 * @param channel the band's number in its raster, from 1
 * @param unit empty where it has none
 */
public record BandStyle(Band band, int channel, String unit, Blend blend, List<Entry> entries) {

    /** What lies between the entries. */
    public enum Blend {
        /** Colours blend from entry to entry, and stay as they are beyond the ends. */
        RAMP,
        /** An entry colours the values below it, down to the entry before. */
        INTERVALS,
        /** An entry colours its own value alone. */
        VALUES
    }

    /** A colour, as 0xRRGGBB, and its line in the legend. */
    public record Entry(double value, int color, double opacity, String label) {
        public String hex() {
            return "#" + Integer.toHexString(color | 1 << 24).substring(1);
        }
    }

    public String title() {
        return band.title() + (unit.isEmpty() ? "" : " (" + unit + ")");
    }
}
