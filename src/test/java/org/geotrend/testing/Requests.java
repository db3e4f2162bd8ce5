package org.geotrend.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.geotrend.analysis.Analysis;

/** Short ways to write a request, to look into its JSON, and to make noise that is the same in any order. */
public final class Requests {
    private Requests() {}

    /** Takes inputs as "key=value". */
    public static Analysis ask(String... inputs) {
        Map<String, String> map = new HashMap<>();
        for (String input : inputs) {
            map.put(input.substring(0, input.indexOf('=')), input.substring(input.indexOf('=') + 1));
        }
        return Analysis.of(map);
    }

    /** Follows keys and list positions into parsed JSON. */
    public static Object at(Object json, Object... path) {
        Object node = json;
        for (Object step : path) {
            node = step instanceof Integer index ? ((List<?>) node).get(index) : ((Map<?, ?>) node).get(step);
        }
        return node;
    }

    public static double number(Object json, Object... path) {
        return ((Number) at(json, path)).doubleValue();
    }

    public static SplittableRandom noise(long seed, int time, int x, int y) {
        return new SplittableRandom(((seed * 4099 + time) * 4099 + y) * 4099 + x);
    }
}
