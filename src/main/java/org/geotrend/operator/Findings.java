package org.geotrend.operator;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Timeline;
import org.geotrend.stats.Diagnostics;
import org.geotrend.stats.TrendTest;

/**
 * The evidence for the warnings that only the pixels can give: how many series of a sample have a yearly cycle or
 * autocorrelation, which would mislead the chosen test, and which fill values were met that are not marked as nodata.
 * Any thread may add to it.
 */
public final class Findings implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double CYCLE_LEVEL = 0.01;
    private static final double LAG_LEVEL = 0.05;

    /** The share of the sample from which a warning is given. It is well above what the two levels give by chance. */
    private static final double MANY = 0.2;

    private final Share cyclic = new Share();
    private final Share correlated = new Share();
    private final Set<Double> fills = new TreeSet<>();

    private static final class Share implements Serializable {
        private static final long serialVersionUID = 1;

        long judged;
        long found;

        void add(double p, double level) {
            judged += Double.isNaN(p) ? 0 : 1;
            found += p < level ? 1 : 0;
        }

        void add(Share other) {
            judged += other.judged;
            found += other.found;
        }

        boolean isMany() {
            return (double) found > MANY * (double) judged;
        }

        String subject() {
            return judged == 1
                    ? "The series has"
                    : Math.round(100.0 * (double) found / (double) judged) + "% of the pixels sampled have";
        }
    }

    /** Looks at one series. */
    void examine(double[] series, Timeline timeline, Analysis analysis) {
        TrendTest test = analysis.settings().test();
        double[] t = timeline.axis().t();
        int[] months = timeline.months();
        boolean canCycle =
                !test.isSeasonal() && Arrays.stream(months).distinct().count() >= 3;
        double cycle = canCycle ? Diagnostics.cycleP(t, series, months) : Double.NaN;
        double lag = test.isSeasonal() || test.correctsAutocorrelation() ? Double.NaN : Diagnostics.lag1P(t, series);
        synchronized (this) {
            cyclic.add(cycle, CYCLE_LEVEL);
            correlated.add(lag, LAG_LEVEL);
        }
    }

    synchronized void sawFill(double value) {
        fills.add(value);
        // One example of the fill values that were left out is enough, and a damaged file may have millions.
        fills.removeAll(fills.stream().filter(FillValues::isCertain).skip(1).toList());
    }

    /** Adds the findings of another part of the same job, which has ended. */
    public synchronized void add(Findings other) {
        cyclic.add(other.cyclic);
        correlated.add(other.correlated);
        other.fills.forEach(this::sawFill);
    }

    /** These findings as numbers, to be stored: the four counts, then the fill values. */
    public synchronized List<Number> toNumbers() {
        List<Number> numbers =
                new ArrayList<>(List.of(cyclic.judged, cyclic.found, correlated.judged, correlated.found));
        numbers.addAll(fills);
        return numbers;
    }

    /** The findings that {@link #toNumbers} stored. */
    public static Findings of(List<? extends Number> numbers) {
        Findings findings = new Findings();
        findings.cyclic.judged = numbers.get(0).longValue();
        findings.cyclic.found = numbers.get(1).longValue();
        findings.correlated.judged = numbers.get(2).longValue();
        findings.correlated.found = numbers.get(3).longValue();
        numbers.stream().skip(4).forEach(fill -> findings.sawFill(fill.doubleValue()));
        return findings;
    }

    public synchronized List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (double fill : fills) {
            warnings.add(FillValues.warning(fill));
        }
        if (cyclic.isMany()) {
            warnings.add(cyclic.subject() + " a yearly cycle, which this test takes for noise, so p is unreliable."
                    + " Choose a season with months, composite with aggregate=year, or use test=seasonal.");
        } else if (correlated.isMany()) {
            warnings.add(correlated.subject() + " significant lag-1 autocorrelation, which makes p too small."
                    + " Compare with test=prewhitening.");
        }
        return warnings;
    }
}
