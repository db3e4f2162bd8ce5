package org.geotrend.stack.internal.netcdf;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Input;
import org.geotrend.stack.internal.cf.Attributes;
import org.geotrend.stack.internal.cf.Dimensions;
import ucar.nc2.Variable;

/**
 * A variable as a user names it, perhaps with a value for further dimensions: {@code air[level=500]}.
 *
 * @param text what the user wrote
 */
record BandChoice(String text, String variable, Map<String, Double> levels) {
    private static final Pattern LEVEL = Pattern.compile("\\[ *([^=\\] ]+) *= *(-?\\d*\\.?\\d+(?:[eE][-+]?\\d+)?) *]");

    static BandChoice of(String text) {
        Map<String, Double> levels = new HashMap<>();
        Matcher level = LEVEL.matcher(text);
        while (level.find()) {
            levels.put(level.group(1), Double.valueOf(level.group(2)));
        }
        return new BandChoice(text, level.replaceAll("").strip(), levels);
    }

    /**
     * The index along each further dimension: the one asked for, or the first.
     *
     * @param stated receives the coordinate at which each of those dimensions is read, for the summary
     */
    int[] origin(Variable data, Dimensions dimensions, Map<String, Object> stated) throws IOException {
        int[] origin = new int[data.getRank()];
        for (int i = 0; i < origin.length; i++) {
            if (dimensions.isOther(i)) {
                String name = Dimensions.name(data, i);
                double[] values = positions(data, i);
                Double wanted = levels.get(name);
                origin[i] = IntStream.range(0, values.length)
                        .filter(at -> wanted == null || Math.abs(values[at] - wanted) <= 1e-4 * Math.abs(wanted))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                Input.BAND,
                                quote(text) + " is not there; " + name + " has " + Arrays.toString(values) + "."));
                stated.put(name, values[origin[i]]);
            }
        }
        for (String name : levels.keySet()) {
            if (!stated.containsKey(name)) {
                throw new BadInputException(
                        Input.BAND,
                        variable + " has no dimension " + quote(name) + " to choose from; it has "
                                + data.getDimensionsString() + ".");
            }
        }
        return origin;
    }

    /** A dimension without a coordinate is counted from 1. */
    private static double[] positions(Variable data, int dimension) throws IOException {
        Variable coordinate = Dimensions.coordinate(data, dimension);
        if (coordinate == null) {
            return IntStream.rangeClosed(1, data.getShape(dimension))
                    .asDoubleStream()
                    .toArray();
        }
        return Arrays.stream(Attributes.values(coordinate))
                .map(value -> value == (float) value ? Attributes.typed(value) : value)
                .toArray();
    }
}
