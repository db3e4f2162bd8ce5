package org.geotrend.stack.internal.cf;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.geotrend.analysis.BadInputException;
import ucar.ma2.DataType;
import ucar.nc2.Variable;

/**
 * An evenly spaced coordinate of the centres of cells, in degrees or in the units of its projection.
 *
 * @param step the distance from one stored cell to the next, with its sign; NaN for a single cell without bounds
 * @param unevenness how far, at most, a centre lies from where even steps would put it, in cells
 * @param metres what the stored values were multiplied by: 1000 for kilometres, and otherwise 1
 */
public record Axis(int size, double first, double step, double unevenness, boolean degrees, double metres) {
    /** The most unevenness that is accepted, in cells. It admits the latitudes of a Gaussian grid. */
    private static final double MOST_UNEVEN = 0.05;

    public static Axis of(Variable coordinate, String file) throws IOException {
        double[] values = Attributes.values(coordinate);
        String units = Attributes.text(coordinate, "units").toLowerCase(Locale.ROOT);
        String name = coordinate.getShortName().toLowerCase(Locale.ROOT);
        boolean degrees = units.startsWith("deg") || name.matches("lon|long|longitude|lat|latitude");
        boolean single = coordinate.getDataType() == DataType.FLOAT;
        int last = values.length - 1;
        double rounding = 0;
        for (int i = 0; i <= last; i++) {
            rounding = Math.max(rounding, single ? Math.ulp((float) values[i]) : 0);
            values[i] = (single && (i == 0 || i == last)) ? Attributes.typed(values[i]) : values[i];
            // Longitudes may pass from 359 to 0, or from 179 to -180.
            values[i] -= (degrees && i > 0) ? 360 * Math.rint((values[i] - values[i - 1]) / 360) : 0;
        }
        double step = last > 0 ? (values[last] - values[0]) / last : width(coordinate);
        double worst = 0;
        for (int i = 1; i < last; i++) {
            worst = Math.max(worst, (Math.abs(values[i] - values[0] - i * step) - rounding) / Math.abs(step));
        }
        if (last > 0 && !(worst <= MOST_UNEVEN && Math.abs(step) > 0)) {
            throw BadInputException.inSource(file + " has an irregular grid: the steps of " + coordinate.getShortName()
                    + " are not even. Regrid it first, with cdo remapbil or gdalwarp -geoloc.");
        }
        double factor = List.of("km", "kilometer", "kilometers", "kilometre", "kilometres")
                        .contains(units)
                ? 1000
                : 1;
        return new Axis(values.length, values[0] * factor, step * factor, worst, degrees, factor);
    }

    private static double width(Variable coordinate) throws IOException {
        Variable bounds = Attributes.beside(coordinate, Attributes.text(coordinate, "bounds"));
        double[] ends = bounds == null ? new double[0] : Attributes.values(bounds);
        return ends.length == 2 ? Math.abs(ends[1] - ends[0]) : Double.NaN;
    }

    /** The size of a cell. One whose size is unknown is as large as the other axis's, or else 1. */
    public double cell(Axis other) {
        return Math.abs(Double.isNaN(step) ? (Double.isNaN(other.step) ? 1 : other.step) : step);
    }

    public double lowest() {
        return step < 0 ? first + (size - 1) * step : first;
    }
}
