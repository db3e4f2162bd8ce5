package org.geotrend.analysis;

import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;

/**
 * One time step of the series that is tested. It is a single slice of the source, or a composite of several, which is
 * dated at the start of its year or month.
 *
 * @param slices the positions, among the source's slices, of what it is made from
 */
public record Step(Instant time, List<Integer> slices) {

    static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    static YearMonth month(Instant time) {
        return YearMonth.from(day(time));
    }
}
