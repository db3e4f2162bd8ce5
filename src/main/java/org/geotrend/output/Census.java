package org.geotrend.output;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotrend.analysis.Band;
import org.geotrend.operator.TrendPlan;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pixels that have a result, and those that have none by the reason: outside the area, no observations, too
 * few, or an undefined test. It also counts short series and significant pixels, for the warnings, and keeps a
 * histogram of each band, from which the colour ramps are scaled.
 *
 * <p>It is filled in a job's first pass, from the operator's tiles, before p is adjusted. {@link Tally} counts what is
 * known only after that. Any thread may add to it, and the counts of several parts can be added up.
 */
public final class Census implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Band> bands;
    private final int minObservations;
    private final double alpha;
    private final boolean fdr;
    private final Map<Band, Histogram> histograms = new EnumMap<>(Band.class);
    private final long[] counts = new long[Count.values().length];

    private enum Count {
        OUTSIDE,
        EMPTY,
        TOO_FEW,
        UNDEFINED,
        RESULT,
        SHORT,
        SIGNIFICANT
    }

    public Census(TrendPlan plan) {
        bands = plan.tileBands();
        minObservations = plan.analysis().settings().minObservations();
        alpha = plan.analysis().verdict().alpha();
        fdr = plan.analysis().verdict().fdr();
        for (Band band : plan.analysis().bands()) {
            if (band.kind() != Band.Kind.PROBABILITY && band.kind() != Band.Kind.VERDICT) {
                histograms.put(band, new Histogram());
            }
        }
    }

    /** Counts a tile of the operator. */
    public void add(float[][] tile, int pixels) {
        histograms.forEach((band, histogram) -> histogram.add(tile[bands.indexOf(band)], pixels));
        float[] n = tile[bands.indexOf(Band.N)];
        boolean tested = bands.contains(Band.SIGNIFICANT);
        float[] significant = tested ? tile[bands.indexOf(Band.SIGNIFICANT)] : new float[pixels];
        long[] found = new long[counts.length];
        int results = 0;
        int brief = 0;
        int hits = 0;
        for (int p = 0; p < pixels; p++) {
            if (n[p] >= minObservations && !Float.isNaN(significant[p])) {
                results++;
                brief += n[p] <= SeriesWarnings.SHORT_SERIES ? 1 : 0;
                hits += (int) Math.abs(significant[p]);
            } else {
                found[reason(n[p]).ordinal()]++;
            }
        }
        found[Count.RESULT.ordinal()] = results;
        found[Count.SHORT.ordinal()] = brief;
        found[Count.SIGNIFICANT.ordinal()] = hits;
        add(found);
    }

    private Count reason(float n) {
        return Float.isNaN(n)
                ? Count.OUTSIDE
                : n == 0 ? Count.EMPTY : n < minObservations ? Count.TOO_FEW : Count.UNDEFINED;
    }

    /** Adds the count of another part of the same job, which has ended. */
    public void add(Census other) {
        other.histograms.forEach((band, histogram) -> histogram(band).add(histogram));
        add(other.counts);
    }

    private synchronized void add(long[] more) {
        for (int i = 0; i < counts.length; i++) {
            counts[i] += more[i];
        }
    }

    private synchronized long get(Count count) {
        return counts[count.ordinal()];
    }

    /** The histogram of a band. It is empty for a band that was not counted. */
    Histogram histogram(Band band) {
        @Nullable Histogram histogram = histograms.get(band);
        return histogram == null ? new Histogram() : histogram;
    }

    Map<String, Object> toJson() {
        Map<String, Object> without = new LinkedHashMap<>();
        without.put("outsideArea", get(Count.OUTSIDE));
        without.put("noObservations", get(Count.EMPTY));
        without.put("tooFewObservations", get(Count.TOO_FEW));
        without.put("testUndefined", get(Count.UNDEFINED));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "total",
                get(Count.RESULT) + get(Count.OUTSIDE) + get(Count.EMPTY) + get(Count.TOO_FEW) + get(Count.UNDEFINED));
        json.put("withResult", get(Count.RESULT));
        json.put("withoutResult", without);
        return json;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        long results = get(Count.RESULT);
        if (results + get(Count.UNDEFINED) == 0) {
            warnings.add("No pixel has " + minObservations + " valid observations. Check validRange, the quality mask,"
                    + " the area and the period.");
        }
        if (get(Count.UNDEFINED) > 0) {
            warnings.add(SeriesWarnings.undefined(pixelsHave(get(Count.UNDEFINED), results + get(Count.UNDEFINED))));
        }
        if (get(Count.SHORT) > 0) {
            warnings.add(SeriesWarnings.brief(pixelsHave(get(Count.SHORT), results)));
        }
        long hits = get(Count.SIGNIFICANT);
        double byChance = alpha * (double) results;
        // Neighbouring pixels are alike, so the count scatters more than a binomial one would.
        if (!fdr && hits > 0 && results >= 20 && (double) hits <= 1.3 * byChance + 2 * Math.sqrt(byChance)) {
            warnings.add(hits + " of " + results + " pixels are significant, and chance alone would give about "
                    + Math.round(byChance) + ". The map is no evidence of change; fdr=true shows which pixels hold.");
        }
        return warnings;
    }

    private static String pixelsHave(long some, long all) {
        return some + " of " + all + " pixels " + (some == 1 ? "has" : "have");
    }
}
