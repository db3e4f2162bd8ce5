package org.geotrend.stack.internal.cf;

import static org.geotrend.stack.internal.cf.Attributes.text;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.stack.CfTime;
import org.geotrend.stack.NameDates;
import org.jspecify.annotations.Nullable;
import ucar.nc2.Variable;

/**
 * The times of a variable in one file.
 *
 * @param rule how they were found, for the summary
 */
public record TimeCoordinate(List<Instant> times, String rule) {
    /** The least that a time takes as an instant, and as a slice of the stack with its label. */
    private static final int BYTES_A_TIME = 120;

    /** Null where the file does not say. */
    public static @Nullable TimeCoordinate of(Variable data, Dimensions dimensions, String file) throws IOException {
        Variable coordinate = coordinate(data, dimensions);
        if (coordinate == null) {
            return null;
        }
        Attributes.requireRoom(coordinate, BYTES_A_TIME);
        String units = text(coordinate, "units");
        double[] values = Attributes.values(coordinate);
        if (!CfTime.isTime(units)) {
            return written(values, coordinate.getShortName(), file);
        }
        String calendar = text(coordinate, "calendar");
        CfTime time = new CfTime(units, calendar, file);
        String rule = units + (calendar.isEmpty() ? "" : ", " + calendar + " calendar");
        Variable bounds = Attributes.beside(coordinate, text(coordinate, "bounds"));
        double[] ends = bounds == null ? new double[0] : Attributes.values(bounds);
        if (ends.length == 2 * values.length && isDatedByStart(values, ends, time)) {
            Arrays.setAll(values, i -> ends[2 * i]);
            rule += ", start of bounds";
        }
        return new TimeCoordinate(Arrays.stream(values).mapToObj(time::at).toList(), rule);
    }

    /** The times if the file's calendar and time bounds are ignored; empty where its units name no origin. */
    static List<Instant> inStandardCalendar(Variable data, Dimensions dimensions, String file) throws IOException {
        Variable coordinate = coordinate(data, dimensions);
        if (coordinate == null || !CfTime.isTime(text(coordinate, "units"))) {
            return List.of();
        }
        CfTime time = new CfTime(text(coordinate, "units"), "standard", file);
        return Arrays.stream(Attributes.values(coordinate)).mapToObj(time::at).toList();
    }

    private static @Nullable Variable coordinate(Variable data, Dimensions dimensions) {
        return dimensions.time() < 0 ? scalar(data) : Dimensions.coordinate(data, dimensions.time());
    }

    private static @Nullable Variable scalar(Variable data) {
        for (String name : (text(data, "coordinates") + " time").split("\\s+", -1)) {
            Variable found = Attributes.beside(data, name);
            if (found != null && found.getSize() == 1 && CfTime.isTime(text(found, "units"))) {
                return found;
            }
        }
        return null;
    }

    /**
     * Whether each period should be dated by the start of its bounds, and not by its coordinate. That is so in two
     * cases. The coordinate may be the end of the period, which lies in the next one: CESM dates January on 1 February.
     * Or the periods may be whole months or years, whose starts come in even steps while their middles do not.
     */
    private static boolean isDatedByStart(double[] values, double[] ends, CfTime time) {
        return IntStream.range(0, values.length).allMatch(i -> {
            double start = ends[2 * i];
            double end = ends[2 * i + 1];
            if (!(start < end && start <= values[i] && values[i] <= end) || (i > 0 && start <= ends[2 * i - 2])) {
                return false;
            }
            Instant first = time.at(start);
            return values[i] == end
                    || (first.toString().endsWith("-01T00:00:00Z")
                            && !time.at(end).isBefore(first.plus(Duration.ofDays(27))));
        });
    }

    /** Times that are written as numbers: 2001, 200101 or 20010117. */
    private static @Nullable TimeCoordinate written(double[] values, String name, String file) {
        List<String> texts = Arrays.stream(values)
                .mapToObj(value -> Long.toString((long) value))
                .toList();
        boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value) || value > 1e7);
        if (!whole || !texts.stream().allMatch(text -> text.matches("(1[7-9]|2[0-2])\\d\\d(\\d\\d){0,2}"))) {
            return null;
        }
        String pattern = "yyyyMMdd".substring(0, texts.get(0).length());
        List<Instant> days = NameDates.of(texts, pattern, i -> name + " " + texts.get(i) + " of " + file)
                .times();
        return new TimeCoordinate(
                IntStream.range(0, values.length)
                        .mapToObj(i -> days.get(i).plusSeconds(Math.round(values[i] % 1 * 86_400)))
                        .toList(),
                name + " as " + pattern);
    }
}
