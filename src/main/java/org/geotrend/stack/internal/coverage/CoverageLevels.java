package org.geotrend.stack.internal.coverage;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.io.DimensionDescriptor;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.util.Converters;
import org.geotools.util.Range;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Times;
import org.geotrend.stack.CoverageSource;
import org.jspecify.annotations.Nullable;

/** Fixes each dimension other than time at one value, so that a series never blends levels, runs or members. */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are Dates.
final class CoverageLevels {
    private static final String ELEVATION = "ELEVATION";

    private CoverageLevels() {}

    /** Whether a dimension is an axis of the data. A mosaic also lists its granules' CRS and resolution as dimensions. */
    static boolean isAxis(String name) {
        return !name.matches("CRS|RESOLUTION(_[XY])?");
    }

    /**
     * Chooses one value of a dimension, removes the granules at all other values from the list, and returns it.
     *
     * @param wanted the value to choose for each dimension, by upper-case name. For a range, or for a dimension that is
     *     not listed, the lowest value is chosen.
     */
    static Object keepOne(List<SimpleFeature> granules, DimensionDescriptor dimension, Map<String, Object> wanted) {
        String start = dimension.getStartAttribute();
        String end = dimension.getEndAttribute() == null ? start : dimension.getEndAttribute();
        Object asked = wanted.get(dimension.getName().toUpperCase(Locale.ROOT));
        List<Object> found = new ArrayList<>();
        for (SimpleFeature granule : granules) {
            Object first = granule.getAttribute(start);
            if (first != null && matches(asked, first, Objects.requireNonNullElse(granule.getAttribute(end), first))) {
                found.add(first);
            }
        }
        if (found.isEmpty()) {
            throw BadInputException.inSource("it has no granule at "
                    + dimension.getName().toLowerCase(Locale.ROOT) + (asked == null ? "" : " " + show(asked))
                    + "; check the default value of that dimension.");
        }
        // A value where two ranges meet belongs to the one that starts there.
        found.sort(CoverageLevels::compare);
        Object value = found.get(asked == null || asked instanceof Range ? 0 : found.size() - 1);
        granules.removeIf(granule -> !value.equals(granule.getAttribute(start)));
        return value;
    }

    private static boolean matches(@Nullable Object asked, Object first, Object last) {
        if (asked == null) {
            return true;
        }
        Object low = like(first, asked instanceof Range<?> range ? range.getMinValue() : asked);
        Object high = like(first, asked instanceof Range<?> range ? range.getMaxValue() : asked);
        return low != null && high != null && compare(first, high) <= 0 && compare(low, last) <= 0;
    }

    /** Converts a requested value to the type of a value of the index, so that the two can be compared. */
    private static @Nullable Object like(Object model, Object value) {
        if (model instanceof Number) {
            Double number = Converters.convert(value, Double.class);
            return number != null && model instanceof Float ? (Object) number.floatValue() : number;
        }
        return model instanceof Date ? Converters.convert(value, Date.class) : value.toString();
    }

    private static int compare(Object a, Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return Double.compare(x.doubleValue(), y.doubleValue());
        }
        return a instanceof Date x && b instanceof Date y
                ? Long.compare(x.getTime(), y.getTime())
                : a.toString().compareTo(b.toString());
    }

    /** Chooses a value of each dimension for a reader without an index, from the domains in its metadata. */
    static Map<String, Object> ofDomains(CoverageSource source) throws IOException {
        GridCoverage2DReader reader = source.reader();
        List<String> names = new ArrayList<>();
        if (CoverageSources.has(source, GridCoverage2DReader.HAS_ELEVATION_DOMAIN)) {
            names.add(ELEVATION);
        }
        reader.getDynamicParameters()
                .forEach(parameter -> names.add(parameter.getName().getCode().toUpperCase(Locale.ROOT)));
        Map<String, Object> values = new LinkedHashMap<>();
        for (String name : names) {
            Object asked = source.dimensions().get(name);
            if (asked == null) {
                asked = Arrays.stream(reader.getMetadataValue(name + "_DOMAIN").split(",", -1))
                        .map(entry -> entry.strip().split("/", -1)[0])
                        .map(text -> name.equals(ELEVATION) ? (Object) Double.valueOf(text) : text)
                        .min((Comparator<Object>) CoverageLevels::compare)
                        .orElseThrow();
            }
            values.put(name, asked instanceof Range<?> range ? range.getMinValue() : asked);
        }
        return values;
    }

    /** A value as the summary shows it: a number stays one, and anything else becomes text. */
    static Object show(Object value) {
        return value instanceof Date date
                ? Times.format(Instant.ofEpochMilli(date.getTime()))
                : value instanceof Number ? value : value.toString();
    }
}
