package org.geotrend.output;

import java.awt.Rectangle;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Verdict;
import org.geotrend.operator.TrendPlan;
import org.geotrend.stack.PixelAreas;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pixels and the true area of each trend class, and of significant increase and decrease. It also finds the
 * exact quantiles of the slope, with the help of the histogram in the {@link Census}.
 *
 * <p>It is filled in a job's second pass, when the false discovery rate has been applied and significance is final. Any
 * thread may add to it, and the counts of several parts can be added up.
 */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int TOP_CLASS = 4;

    private final List<Band> bands;
    private final Band slope;
    private final @Nullable Quantiles quantiles;
    private final Bins classes = new Bins();
    private final Bins significant = new Bins();

    /** The number of pixels and their square kilometres, for each value from −4 to 4. */
    private static final class Bins implements Serializable {
        private static final long serialVersionUID = 1;

        final long[] pixels = new long[2 * TOP_CLASS + 1];
        final double[] areas = new double[pixels.length];

        void add(float[] values, int from, double[] rowAreas) {
            for (int x = 0; x < rowAreas.length; x++) {
                if (!Float.isNaN(values[from + x])) {
                    int bin = (int) values[from + x] + TOP_CLASS;
                    pixels[bin]++;
                    areas[bin] += rowAreas[x];
                }
            }
        }

        synchronized void add(Bins other) {
            for (int bin = 0; bin < pixels.length; bin++) {
                pixels[bin] += other.pixels[bin];
                areas[bin] += other.areas[bin];
            }
        }

        synchronized Map<String, Object> toJson(int value, Map<String, Object> json) {
            double area = areas[value + TOP_CLASS];
            json.put("pixels", pixels[value + TOP_CLASS]);
            json.put(
                    "areaKm2",
                    Double.isNaN(area)
                            ? area
                            : new BigDecimal(area).round(new MathContext(7)).doubleValue());
            return json;
        }
    }

    /** Starts an empty tally. The census must be complete, and cover the whole result. */
    public Tally(TrendPlan plan, Census census) {
        bands = plan.tileBands();
        Band own = plan.analysis().slope();
        slope = bands.contains(own) ? own : own == Band.SEN_SLOPE ? Band.OLS_SLOPE : Band.SEN_SLOPE;
        quantiles = bands.contains(slope) ? new Quantiles(census.histogram(slope)) : null;
    }

    /**
     * Counts a tile of the operator, which lies at this window of the result. If the areas of pixels are unknown, the
     * summary states them as null.
     */
    void add(Rectangle window, float[][] tile, @Nullable PixelAreas areas) {
        if (quantiles != null) {
            quantiles.add(tile[bands.indexOf(slope)], window.width * window.height);
        }
        if (!bands.contains(Band.CLASS)) {
            return;
        }
        Bins byClass = new Bins();
        Bins bySign = new Bins();
        PixelAreas.RowSink count = (row, rowAreas) -> {
            byClass.add(tile[bands.indexOf(Band.CLASS)], row * window.width, rowAreas);
            bySign.add(tile[bands.indexOf(Band.SIGNIFICANT)], row * window.width, rowAreas);
        };
        if (areas == null) {
            Arrays.fill(byClass.areas, Double.NaN);
            Arrays.fill(bySign.areas, Double.NaN);
            double[] unknown = new double[window.width];
            for (int row = 0; row < window.height; row++) {
                count.accept(row, unknown);
            }
        } else {
            areas.forEachRow(window, count);
        }
        classes.add(byClass);
        significant.add(bySign);
    }

    /** Adds the count of another part of the same job, which has ended. */
    public void add(Tally other) {
        classes.add(other.classes);
        significant.add(other.significant);
        if (quantiles != null && other.quantiles != null) {
            quantiles.add(other.quantiles);
        }
    }

    void addTo(Map<String, Object> summary, TrendPlan plan) {
        if (bands.contains(Band.CLASS)) {
            Map<String, Object> signs = new LinkedHashMap<>();
            signs.put("decreasing", significant.toJson(-1, new LinkedHashMap<>()));
            signs.put("none", significant.toJson(0, new LinkedHashMap<>()));
            signs.put("increasing", significant.toJson(1, new LinkedHashMap<>()));
            summary.put("significant", signs);
            List<Object> rows = new ArrayList<>();
            for (int value = -TOP_CLASS; value <= TOP_CLASS; value++) {
                Map<String, Object> row = new LinkedHashMap<>();
                row.put("class", value);
                row.put("label", Verdict.describe(value));
                rows.add(classes.toJson(value, row));
            }
            summary.put("classes", rows);
        }
        if (quantiles != null) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("band", slope.key());
            json.put("unit", plan.unitOf(slope));
            json.put("quantiles", quantiles.toJson());
            summary.put("slope", json);
        }
    }
}
