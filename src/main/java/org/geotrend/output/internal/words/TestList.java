package org.geotrend.output.internal.words;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Band;
import org.geotrend.stats.TrendTest;

/** The declarations of {@link TrendTest} as JSON, for the clients that are not written in Java. */
public final class TestList {
    private TestList() {}

    /** One object for each test, with the default first. */
    public static List<Map<String, Object>> toJson() {
        return Arrays.stream(TrendTest.values()).map(TestList::describe).toList();
    }

    private static Map<String, Object> describe(TrendTest test) {
        Map<String, Object> line = new LinkedHashMap<>();
        line.put("title", test.line().title());
        line.put("slope", Band.of(test.line().slope()).key());
        line.put("intercept", Band.of(test.line().intercept()).key());
        line.put("score", Band.of(test.line().score()).key());
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("key", test.key());
        json.put("title", test.title());
        json.put("advice", test.advice());
        json.put("seasonal", test.isSeasonal());
        json.put("correctsAutocorrelation", test.correctsAutocorrelation());
        json.put("line", line);
        return json;
    }
}
