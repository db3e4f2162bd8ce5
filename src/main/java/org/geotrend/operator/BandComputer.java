package org.geotrend.operator;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Timeline;
import org.geotrend.analysis.Verdict;
import org.geotrend.stats.Kernel;
import org.geotrend.stats.Statistic;

/** Computes bands, in double, from the series of a block. One thread uses it for block after block. */
final class BandComputer {
    /** About the pairs of observations between two looks at whether the job still runs. */
    private static final long WORK_A_BATCH = 1L << 27;

    private final Kernel kernel;
    private final Verdict verdict;
    private final double[] years;
    private final Statistic slope;
    private final int batch;
    private final double[][] statistics = new double[Statistic.values().length][];
    private final double[] derived;

    BandComputer(Timeline timeline, Analysis analysis, List<Band> bands, int capacity) {
        verdict = analysis.verdict();
        years = timeline.years();
        slope = Objects.requireNonNull(analysis.slope().statistic());
        Set<Statistic> wanted = EnumSet.of(Statistic.N);
        for (Band band : bands) {
            wanted.addAll(band.statistic() == null ? List.of(Statistic.P, Statistic.SIGN) : List.of(band.statistic()));
        }
        if (bands.contains(Band.CLASS) && verdict.stableSlope() > 0) {
            wanted.add(slope);
        }
        wanted.forEach(statistic -> statistics[statistic.ordinal()] = new double[capacity]);
        derived = new double[capacity];
        kernel = new Kernel(timeline.axis(), analysis.settings(), wanted);
        long pairs = Math.max(1, (long) years.length * years.length);
        batch = (int) Math.max(1, Math.min(64, WORK_A_BATCH / pairs / 1024)) * 1024;
    }

    void compute(double[][] series, int pixels, Runnable checkRunning) {
        for (int from = 0; from < pixels; from += batch) {
            checkRunning.run();
            kernel.compute(series, from, Math.min(batch, pixels - from), statistics);
        }
    }

    /** A band of the last block computed. The array is valid until the next call. */
    double[] band(Band band, int pixels) {
        Statistic statistic = band.statistic();
        if (band == Band.CHANGE_TIME) {
            double[] index = of(Statistic.CHANGE_INDEX);
            for (int i = 0; i < pixels; i++) {
                derived[i] = Double.isNaN(index[i]) ? Double.NaN : years[(int) index[i]];
            }
        } else if (statistic != null) {
            return of(statistic);
        } else {
            judge(band, pixels);
        }
        return derived;
    }

    private void judge(Band band, int pixels) {
        double[] p = of(Statistic.P);
        double[] sign = of(Statistic.SIGN);
        if (band == Band.SIGNIFICANT) {
            for (int i = 0; i < pixels; i++) {
                derived[i] = verdict.significant(p[i], sign[i]);
            }
        } else if (band == Band.CLASS) {
            double[] slopes = of(slope);
            for (int i = 0; i < pixels; i++) {
                derived[i] = verdict.trendClass(p[i], sign[i], verdict.stableSlope() > 0 ? slopes[i] : 0);
            }
        } else {
            throw new IllegalArgumentException(band + " cannot be computed block by block");
        }
    }

    private double[] of(Statistic statistic) {
        return statistics[statistic.ordinal()];
    }
}
