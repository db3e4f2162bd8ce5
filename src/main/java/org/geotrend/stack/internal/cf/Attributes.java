package org.geotrend.stack.internal.cf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.geotrend.stack.internal.memory.Heap;
import org.jspecify.annotations.Nullable;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.nc2.Attribute;
import ucar.nc2.Group;
import ucar.nc2.Variable;

/** Reads the attributes and the small arrays of a NetCDF file. */
public final class Attributes {
    private Attributes() {}

    /** Empty where absent. */
    public static String text(Variable variable, String name) {
        Attribute attribute = variable.findAttributeIgnoreCase(name);
        String text = attribute == null || !attribute.isString() ? null : attribute.getStringValue();
        return text == null ? "" : text.strip();
    }

    /** The numbers of an attribute, which may be written as text; none where absent. */
    public static double[] numbers(Variable variable, String name) {
        Attribute attribute = variable.findAttributeIgnoreCase(name);
        if (attribute == null) {
            return new double[0];
        }
        if (!attribute.isString()) {
            return IntStream.range(0, attribute.getLength())
                    .mapToDouble(i -> attribute.getNumericValue(i).doubleValue())
                    .toArray();
        }
        try {
            return Arrays.stream(text(variable, name).split("[, ]+", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            return new double[0];
        }
    }

    /** One number. A Float32 is taken as the decimal that its writer typed: 0.01, not 0.009999999776. */
    public static double number(Variable variable, String name, double absent) {
        double[] numbers = numbers(variable, name);
        return numbers.length == 0 ? absent : type(variable, name) == DataType.FLOAT ? typed(numbers[0]) : numbers[0];
    }

    public static double typed(double single) {
        return Double.parseDouble(Float.toString((float) single));
    }

    public static DataType type(Variable variable, String name) {
        Attribute attribute = variable.findAttributeIgnoreCase(name);
        return attribute == null ? variable.getDataType() : attribute.getDataType();
    }

    /**
     * Finds a variable by name in the group of another variable, or in a group above that; null where there is none.
     */
    public static @Nullable Variable beside(Variable variable, @Nullable String name) {
        for (Group group = variable.getParentGroup(); group != null; group = group.getParentGroup()) {
            for (Variable candidate : group.getVariables()) {
                if (candidate.getShortName().equals(name)) {
                    return candidate;
                }
            }
        }
        return null;
    }

    /** Refuses a coordinate so long that the heap cannot hold this many bytes for each of its values. */
    public static void requireRoom(Variable coordinate, int bytesEach) {
        Heap.require(
                (double) coordinate.getSize() * bytesEach,
                String.format(
                        Locale.ROOT,
                        "the %,d values of the coordinate %s",
                        coordinate.getSize(),
                        coordinate.getShortName()),
                "Cut out a part of the file, as ncks -d does");
    }

    /** All the values of a coordinate, unpacked. */
    public static double[] values(Variable variable) throws IOException {
        requireRoom(variable, variable.getElementSize() + Double.BYTES);
        Array array = variable.read();
        double scale = number(variable, "scale_factor", 1);
        double offset = number(variable, "add_offset", 0);
        return IntStream.range(0, (int) array.getSize())
                .mapToDouble(i -> array.getDouble(i) * scale + offset)
                .toArray();
    }
}
