package org.geotrend.output;

/**
 * The wording of the warnings that a map and a single series share. Each method takes the start of the sentence, such
 * as "The series has".
 */
final class SeriesWarnings {
    static final int SHORT_SERIES = 10;

    private SeriesWarnings() {}

    static String brief(String subject) {
        return subject + " " + SHORT_SERIES + " or fewer observations. So few show only strong trends, and their p is"
                + " approximate unless exact=true applies.";
    }

    static String undefined(String subject) {
        return subject + " no Z or p: the test's corrected variance is negative, or the values are constant. With"
                + " test=hamed-rao, lags=3 makes a negative variance rarer.";
    }
}
