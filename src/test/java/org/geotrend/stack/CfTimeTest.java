package org.geotrend.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CfTimeTest {

    /** Down to the months, these are the dates of cftime.num2date. The last rows are days that February lacks. */
    @ParameterizedTest
    @CsvSource({
        "days since 1850-01-01, 365_day, 54750, 2000-01-01T00:00:00Z",
        "days since 1850-01-01, standard, 54750, 1999-11-26T00:00:00Z",
        "days since 1850-01-01, 360_day, 54045.5, 2000-02-16T12:00:00Z",
        "days since 1850-01-01, all_leap, 54900, 2000-01-01T00:00:00Z",
        "days since 1850-01-01, julian, 54787, 2000-01-01T00:00:00Z",
        "hours since 1-1-1 00:00:0.0, '', 17067072, 1948-01-01T00:00:00Z",
        "hours since 1-1-1 00:00:0.0, proleptic_gregorian, 17067072, 1948-01-03T00:00:00Z",
        "days since 0000-01-01, noleap, 730031, 2000-02-01T00:00:00Z",
        "seconds since 1970-01-01T00:00:00Z, gregorian, -1, 1969-12-31T23:59:59Z",
        "minutes since 1992-10-8 15:15:42.5 -06:00, '', 0.125, 1992-10-08T21:15:50Z",
        "Hours since 2000-01-01 12:00:00 UTC, '', 12, 2000-01-02T00:00:00Z",
        "months since 1960-01-01, 360_day, 481.5, 2000-02-16T00:00:00Z",
        "years since 2001-01-01, '', 7, 2008-01-01T00:00:00Z",
        "days since 2001-02-01, 360_day, 27, 2001-02-28T00:00:00Z",
        "days since 2001-02-01, 360_day, 28, 2001-02-28T08:00:00Z",
        "days since 2001-02-01, 360_day, 29, 2001-02-28T16:00:00Z"
    })
    void aValueIsItsDateInItsCalendar(String units, String calendar, double value, String expected) {
        assertThat(new CfTime(units, calendar, "a.nc").at(value)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "days since 2000-01-01, martian, 1",
        "moons since 2000-01-01, '', 1",
        "days since launch, '', 1",
        "days since 2000-01-01, '', 9.9e36"
    })
    void whatIsNoTimeIsRefused(String units, String calendar, double value) {
        assertThatThrownBy(() -> new CfTime(units, calendar, "a.nc").at(value))
                .hasMessageContainingAll("a.nc", "times=");
    }
}
