package org.geotrend.stack.internal.coverage;

import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Times;
import org.geotrend.stack.NameDates;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times that a mosaic's index means, on a server whose time zone may not be UTC.
 *
 * <p>A JDBC driver takes a timestamp without a zone, or a date, to be in the server's zone. In Berlin the row
 * {@code 2001-01-01 00:00} therefore arrives as 2000-12-31T23:00Z, in another year. That is wrong for a row that was
 * written by SQL. It is right for a row that this server harvested, because the server stored 2001-01-01T00:00Z as
 * {@code 01:00}. Nothing in the index says who wrote a row, so two other kinds of evidence decide: the dates in the
 * names of the files, and which reading puts the times at midnight. Where neither decides, the user is warned.
 *
 * <p>Shapefiles, a GeoPackage's timestamps and PostGIS's {@code timestamptz} hold instants, whatever the server's zone.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are Dates.
final class IndexTimes {
    private static final String REMEDY = " To settle it, store the times in UTC in a column with a zone (timestamptz in"
            + " PostGIS), or run GeoServer with -Duser.timezone=UTC and build the index again.";

    /** No time zone is further than this from UTC. */
    private static final long LARGEST_OFFSET = Duration.ofHours(14).toSeconds();

    /** How much a shift varies with summer time, in the zone that wrote the index and in the zone that reads it. */
    private static final long SUMMER_TIME = Duration.ofHours(2).toSeconds();

    private static final long DAY = Duration.ofDays(1).toSeconds();

    private final ZoneId zone = ZoneId.systemDefault();
    private final List<Date> rows;
    private final List<String> names;

    /** Whether this is a date column west of UTC, in which the server stores midnight UTC as the day before. */
    private final boolean mayBeDayEarly;

    /** The times as GeoServer understands them, except that a date is midnight in UTC. */
    private final List<Instant> returned;

    /** The times as they stand in a column without a zone, taken as UTC. For other columns, the same as above. */
    private final List<Instant> written;

    /**
     * The outcome.
     *
     * @param times one for each row of the index
     * @param warning empty where the times are GeoServer's own and beyond doubt
     */
    record Result(List<Instant> times, String warning) {}

    private IndexTimes(List<Date> rows, List<String> names, boolean zoneless) {
        this.rows = rows;
        this.names = names;
        mayBeDayEarly = rows.stream()
                .anyMatch(row -> row instanceof java.sql.Date
                        && zone.getRules().getOffset(instant(row)).getTotalSeconds() < 0);
        returned = rows.stream().map(IndexTimes::instant).toList();
        written = zoneless ? rows.stream().map(IndexTimes::asUtc).toList() : returned;
    }

    /**
     * Reads the time column of an index.
     *
     * @param names the name of each row's file; empty if the index does not have them all
     */
    static Result of(List<Date> rows, List<String> names, AttributeDescriptor column) {
        return new IndexTimes(rows, names, isZoneless(column)).resolve();
    }

    /** Whether the column holds timestamps without a zone. A GeoPackage's DATETIME, in upper case, is in UTC. */
    static boolean isZoneless(AttributeDescriptor column) {
        return column.getUserData().get("org.geotools.jdbc.nativeTypeName") instanceof String type
                && type.matches("(?i:timestamp(\\(\\d\\))?)|datetime2?");
    }

    private static Instant instant(Date row) {
        Instant instant = Instant.ofEpochMilli(row.getTime());
        return row instanceof java.sql.Date day && !isMidnight(instant)
                ? day.toLocalDate().atStartOfDay(ZoneOffset.UTC).toInstant()
                : instant;
    }

    private static Instant asUtc(Date row) {
        return new Timestamp(row.getTime()).toLocalDateTime().toInstant(ZoneOffset.UTC);
    }

    private Result resolve() {
        if (all(i -> isMidnight(returned.get(i))) && !mayBeDayEarly) {
            return new Result(returned, "");
        }
        boolean ambiguous = !written.equals(returned);
        List<Instant> named = ambiguous || hasFewTimesOfDay() ? timesInNames() : null;
        if (named != null) {
            if (all(i -> named.get(i).equals(returned.get(i))
                    || named.get(i).equals(written.get(i))
                    || (ambiguous && isLocalMidnight(i) && named.get(i).equals(localDay(i))))) {
                return takenAsUtc(named);
            }
            if (areShiftedDays(named)) {
                return new Result(
                        named,
                        "The index has " + firstChange(named) + ", as happens when it is written in another time zone"
                                + " than UTC. The dates in the names of the files were used instead." + REMEDY);
            }
        }
        if (ambiguous && all(i -> isMidnight(returned.get(i)) || isLocalMidnight(i))) {
            List<Instant> days = IntStream.range(0, rows.size())
                    .mapToObj(i -> isMidnight(returned.get(i)) ? returned.get(i) : localDay(i))
                    .toList();
            // Observations at 00:00 and 12:00 UTC look the same in New Zealand, but would fall together.
            if (Set.copyOf(days).size() == Set.copyOf(returned).size()) {
                return takenAsUtc(days);
            }
        }
        return new Result(returned, doubt(ambiguous));
    }

    /** The warning for times that no evidence could confirm or correct; empty if there is no reason to doubt them. */
    private String doubt(boolean ambiguous) {
        if (ambiguous) {
            return "The index holds timestamps without a zone. They were read as GeoServer reads them, in the server's"
                    + " zone, " + zone + ", which gives " + firstChange(written) + " in UTC. That is right only for"
                    + " granules that were harvested in this zone." + REMEDY;
        }
        if (mayBeDayEarly) {
            return "The index has a date column, and the server's zone, " + zone
                    + ", is west of UTC. Granules that this" + " server harvested are therefore dated a day early."
                    + REMEDY;
        }
        if (all(this::isLocalMidnight) && !all(i -> localDay(i).equals(day(returned.get(i))))) {
            return "The times of the index are midnight in the server's zone, " + zone + ", which is the day before in"
                    + " UTC. Years and months are counted in UTC, so some granules may count in the wrong one."
                    + REMEDY;
        }
        return "";
    }

    private Result takenAsUtc(List<Instant> times) {
        return new Result(
                times,
                times.equals(returned)
                        ? ""
                        : "The index holds timestamps without a zone, which GeoServer reads in the server's zone, "
                                + zone + ", so that WMS lists " + firstChange(times)
                                + ". They were read as UTC instead." + REMEDY);
    }

    /** An example of how some times differ from GeoServer's: "2000-12-31T23:00:00Z for 2001-01-01". */
    private String firstChange(List<Instant> times) {
        int row = IntStream.range(0, rows.size())
                .filter(i -> !times.get(i).equals(returned.get(i)))
                .findFirst()
                .orElse(0);
        return Times.format(returned.get(row)) + " for " + Times.format(times.get(row));
    }

    /**
     * Whether the names are days, and the index has those days moved by a time zone, so that some are on the day before.
     * Rows that agree with their names may be among them.
     */
    private boolean areShiftedDays(List<Instant> named) {
        LongSummaryStatistics early = IntStream.range(0, rows.size())
                .mapToLong(i -> Duration.between(returned.get(i), named.get(i)).toSeconds())
                .filter(seconds -> seconds != 0)
                .summaryStatistics();
        return named.stream().allMatch(IndexTimes::isMidnight)
                && early.getCount() > 0
                && early.getMax() > 0
                && early.getMax() <= (mayBeDayEarly ? DAY : LARGEST_OFFSET)
                && early.getMax() - early.getMin() <= SUMMER_TIME;
    }

    /** Shifted days have a time of day for winter and one for summer. This spares a long hourly series the names. */
    private boolean hasFewTimesOfDay() {
        return returned.stream()
                        .map(time -> Math.floorMod(time.getEpochSecond(), DAY))
                        .distinct()
                        .count()
                <= 4;
    }

    /** The time in the name of each row's file; null where no one rule dates all the names. */
    private @Nullable List<Instant> timesInNames() {
        List<String> distinct = names.stream().distinct().toList();
        Map<String, Instant> byName = new HashMap<>();
        try {
            List<Instant> times = NameDates.of(distinct).times();
            IntStream.range(0, times.size()).forEach(i -> byName.put(distinct.get(i), times.get(i)));
        } catch (BadInputException e) {
            return null;
        }
        List<Instant> times = new ArrayList<>();
        names.forEach(name -> times.add(byName.get(name)));
        return names.isEmpty() ? null : times;
    }

    /** Whether a row starts a day in the server's zone. Where summer time begins at midnight, a day starts at 01:00. */
    private boolean isLocalMidnight(int row) {
        Instant time = returned.get(row);
        return time.atZone(zone).toLocalDate().atStartOfDay(zone).toInstant().equals(time)
                || isMidnight(asUtc(rows.get(row)));
    }

    /** The date of a row in the server's zone, as midnight in UTC. */
    private Instant localDay(int row) {
        return day(asUtc(rows.get(row)));
    }

    private static Instant day(Instant time) {
        return time.truncatedTo(ChronoUnit.DAYS);
    }

    private static boolean isMidnight(Instant time) {
        return day(time).equals(time);
    }

    private boolean all(IntPredicate test) {
        return IntStream.range(0, rows.size()).allMatch(test);
    }
}
