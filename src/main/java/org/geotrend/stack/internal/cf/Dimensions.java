package org.geotrend.stack.internal.cf;

import static org.geotrend.stack.internal.cf.Attributes.text;

import java.util.Locale;
import org.geotrend.stack.CfTime;
import org.jspecify.annotations.Nullable;
import ucar.nc2.Variable;

/**
 * Which dimensions of a variable run east, north and through time, in whatever order it has them.
 *
 * @param time −1 where it has no such dimension
 */
public record Dimensions(int x, int y, int time) {

    /** Null for a variable that is not numbers on a grid with coordinates. */
    public static @Nullable Dimensions of(Variable variable) {
        int x = -1;
        int y = -1;
        int time = -1;
        for (int i = 0; i < variable.getRank(); i++) {
            Variable coordinate = coordinate(variable, i);
            String name = name(variable, i).toLowerCase(Locale.ROOT);
            String units = coordinate == null ? "" : text(coordinate, "units");
            String marks = coordinate == null
                    ? ""
                    : (units + " axis=" + text(coordinate, "axis") + " " + text(coordinate, "standard_name"))
                            .toLowerCase(Locale.ROOT);
            boolean lead = marks.contains("forecast_period");
            if (CfTime.isTime(units)
                    || (time < 0 && !lead && (marks.contains("axis=t") || name.matches("t|.*time|years?|date")))) {
                time = time < 0 || variable.getShape(i) > 1 ? i : time;
            } else if (coordinate != null
                    && is(
                            marks,
                            name,
                            "degrees?_?e.*|.*(axis=x|longitude|_x_coordinate).*",
                            "x|r?lon|long|longitude|easting|xdim")) {
                x = i;
            } else if (coordinate != null
                    && is(
                            marks,
                            name,
                            "degrees?_?n.*|.*(axis=y|latitude|_y_coordinate).*",
                            "y|r?lat|latitude|northing|ydim")) {
                y = i;
            }
        }
        return x < 0 || y < 0 || !variable.getDataType().isNumeric() ? null : new Dimensions(x, y, time);
    }

    private static boolean is(String marks, String name, String byMarks, String byName) {
        return marks.matches(byMarks) || (name.matches(byName) && !marks.matches("degrees?_?[en].*|.*axis=[xyz].*"));
    }

    public static String name(Variable variable, int dimension) {
        return String.valueOf(variable.getDimension(dimension).getShortName());
    }

    /** The variable that holds the positions along a dimension: the one of its name, or one that the data names. */
    public static @Nullable Variable coordinate(Variable variable, int dimension) {
        String name = name(variable, dimension);
        for (String candidate : (name + " " + text(variable, "coordinates")).split("\\s+", -1)) {
            Variable found = Attributes.beside(variable, candidate);
            if (found != null
                    && found.getRank() == 1
                    && name(found, 0).equals(name)
                    && found.getDataType().isNumeric()) {
                return found;
            }
        }
        return null;
    }

    public boolean isOther(int dimension) {
        return dimension != x && dimension != y && dimension != time;
    }
}
