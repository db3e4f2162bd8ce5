package org.geotrend.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The plain twin of {@link Kernel}: each formula as its paper has it, over all pairs, sharing no code with it. */
public final class BruteForce {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final Map<Statistic, Double> result = new EnumMap<>(Statistic.class);
    private final TestSettings settings;
    private final int n;
    private final int[] index;
    private final double[] t;
    private final double[] x;
    private final int[] season;
    private final int[] year;
    private boolean fragile;

    private BruteForce(TimeAxis axis, TestSettings settings, double[] values) {
        this.settings = settings;
        index = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        n = index.length;
        t = Arrays.stream(index).mapToDouble(i -> axis.t()[i]).toArray();
        x = Arrays.stream(index).mapToDouble(i -> values[i]).toArray();
        season = Arrays.stream(index)
                .map(i -> settings.test().isSeasonal() ? axis.season()[i] : 0)
                .toArray();
        year = Arrays.stream(index).map(i -> axis.cycle()[i]).toArray();
        for (Statistic statistic : Statistic.values()) {
            result.put(statistic, Double.NaN);
        }
        result.put(Statistic.N, (double) n);
        if (n >= Math.max(3, settings.minObservations())) {
            pettitt();
            BruteForceLeastSquares.compute(t, x, settings, result);
            kendall();
        }
    }

    /** Every statistic of one series, in which NaN is missing. NaN stands for no value. */
    public static Map<Statistic, Double> compute(TimeAxis axis, TestSettings settings, double[] x) {
        return new BruteForce(axis, settings, x).result;
    }

    /** The same, less the test's own statistics where the last bit of an autocorrelation could change them. */
    static Map<Statistic, Double> computeWhatIsFirm(TimeAxis axis, TestSettings settings, double[] x) {
        BruteForce twin = new BruteForce(axis, settings, x);
        if (twin.fragile) {
            List.of(Statistic.S, Statistic.VAR_S, Statistic.Z, Statistic.P, Statistic.SIGN, Statistic.VARIANCE_RATIO)
                    .forEach(twin.result::remove);
        }
        return twin.result;
    }

    /** The slopes of all pairs within a group, sorted. */
    public static double[] slopes(double[] t, double[] x, int[] group) {
        double[] slopes = new double[x.length * (x.length - 1) / 2];
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = i + 1; j < x.length; j++) {
                if (group[i] == group[j]) {
                    slopes[count++] = (x[j] - x[i]) / (t[j] - t[i]);
                }
            }
        }
        Arrays.sort(slopes, 0, count);
        return Arrays.copyOf(slopes, count);
    }

    private void kendall() {
        double[] slopes = slopes(t, x, season);
        int pairs = slopes.length;
        if (pairs == 0) {
            return;
        }
        double s = s(x, season);
        double variance = settings.test() == TrendTest.SEASONAL_CORRELATED ? hirschSlack() : variance(x, season);
        double untied = 0;
        for (int i = 0; i < n; i++) {
            for (int j = i + 1; j < n; j++) {
                untied += season[i] == season[j] && x[i] != x[j] ? 1 : 0;
            }
        }
        result.put(Statistic.TAU, s / Math.sqrt(untied * pairs));
        double slope = median(slopes);
        double reach = NORMAL.inverseSurvivalProbability(settings.alpha() / 2) * Math.sqrt(variance);
        result.put(Statistic.SEN_SLOPE, slope);
        result.put(Statistic.SEN_LOWER, slopes[Math.max(1, (int) Math.rint((pairs - reach) / 2)) - 1] + 0.0);
        result.put(Statistic.SEN_UPPER, slopes[Math.min(pairs, (int) Math.rint((pairs + reach) / 2) + 1) - 1] + 0.0);
        result.put(Statistic.SEN_INTERCEPT, median(x) - slope * median(t));
        result.put(Statistic.SEN_INTERCEPT_JOINT, median(less(slope, t)));
        if (settings.test().isSeasonal()) {
            test(s, variance);
        } else {
            serial(s, variance, slope, untied == pairs);
        }
    }

    private void serial(double s, double variance, double slope, boolean noTies) {
        double[] positions = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
        boolean even = IntStream.range(1, n).allMatch(i -> Math.abs((t[i] - t[i - 1]) / (t[1] - t[0]) - 1) < 1e-8);
        double step = median(slopes(positions, x, season));
        double[] detrended = less(step, positions);
        double factor = settings.test() == TrendTest.YUE_WANG
                ? yueWang(detrended)
                : hamedRao(
                        even
                                ? detrended
                                : less(
                                        slope,
                                        Arrays.stream(t).map(u -> u - t[0]).toArray()));
        result.put(Statistic.VARIANCE_RATIO, factor);
        switch (settings.test()) {
            case MANN_KENDALL -> {
                test(s, variance);
                if (settings.exact() && noTies && n <= TestSettings.EXACT_LIMIT) {
                    result.put(Statistic.P, exactP(s));
                }
            }
            case HAMED_RAO, YUE_WANG -> {
                fragile |= Math.abs(factor) < 1e-6;
                result.put(Statistic.S, s);
                if (!Double.isNaN(factor) || settings.test() == TrendTest.YUE_WANG) {
                    test(s, factor * variance);
                }
            }
            case PREWHITENING -> prewhiten(x, 0);
            case TREND_FREE_PREWHITENING -> prewhiten(detrended, step);
            default -> {}
        }
    }

    private void test(double s, double variance) {
        result.put(Statistic.S, s);
        result.put(Statistic.VAR_S, variance);
        if (s != 0 && !(variance > 0)) {
            return;
        }
        double z = s == 0 ? 0 : (s - Math.signum(s)) / Math.sqrt(variance);
        double p =
                switch (settings.alternative()) {
                    case TWO_SIDED -> 2 * NORMAL.survivalProbability(Math.abs(z));
                    case INCREASING -> NORMAL.survivalProbability(z);
                    case DECREASING -> NORMAL.cumulativeProbability(z);
                };
        result.put(Statistic.Z, z);
        result.put(Statistic.SIGN, Math.signum(s));
        result.put(Statistic.P, variance > 0 ? p : 1);
    }

    /** Counts the orders of n values by their S. */
    private double exactP(double s) {
        int pairs = n * (n - 1) / 2;
        double[] ways = new double[2 * pairs + 1];
        ways[pairs] = 1;
        for (int m = 2; m <= n; m++) {
            double[] next = new double[ways.length];
            for (int at = 0; at < ways.length; at++) {
                for (int added = 1 - m; added < m && ways[at] > 0; added += 2) {
                    next[at + added] += ways[at];
                }
            }
            ways = next;
        }
        double asExtreme = 0;
        for (int other = -pairs; other <= pairs; other++) {
            boolean counts =
                    switch (settings.alternative()) {
                        case TWO_SIDED -> Math.abs(other) >= Math.abs(s);
                        case INCREASING -> other >= s;
                        case DECREASING -> other <= s;
                    };
            asExtreme += counts ? ways[other + pairs] : 0;
        }
        return asExtreme / Arrays.stream(ways).sum();
    }

    private double hamedRao(double[] detrended) {
        double[] r = BruteForceLeastSquares.autocorrelations(ranks(detrended), settings.lags());
        double sum = 0;
        for (int k = 1; k < r.length; k++) {
            if (Math.abs(r[k]) > 1.959963984540054 / Math.sqrt(n)) {
                sum += (n - k) * (n - k - 1.0) * (n - k - 2.0) * r[k];
            }
        }
        return Double.isNaN(r[0]) ? Double.NaN : 1 + 2 * sum / (n * (n - 1.0) * (n - 2.0));
    }

    private double yueWang(double[] detrended) {
        double[] r = BruteForceLeastSquares.autocorrelations(detrended, settings.lags());
        return 1
                + 2
                        * IntStream.range(1, r.length)
                                .mapToDouble(k -> (1 - (double) k / n) * r[k])
                                .sum();
    }

    private void prewhiten(double[] y, double trend) {
        double r = BruteForceLeastSquares.autocorrelations(y, 1)[1];
        if (Double.isNaN(r)) {
            return;
        }
        double[] w = IntStream.range(1, n)
                .mapToDouble(i -> y[i] - r * y[i - 1] + trend * i)
                .toArray();
        for (int i = 0; i < w.length; i++) {
            for (int j = i + 1; j < w.length; j++) {
                boolean sameSum = trend == 0 && y[i] == y[j] && y[i + 1] == y[j + 1];
                double size = Math.abs(y[i]) + Math.abs(y[j]) + Math.abs(w[i]) + Math.abs(trend * j);
                fragile |= !sameSum && Math.abs(w[i] - w[j]) <= 1e-14 * size;
            }
        }
        test(s(w, season), variance(w, season));
    }

    private void pettitt() {
        double largest = -1;
        double u = 0;
        for (int k = 0; k < n; k++) {
            for (int j = 0; j < n; j++) {
                u += sign(x[j], x[k]);
            }
            if (Math.abs(u) > largest) {
                largest = Math.abs(u);
                result.put(Statistic.CHANGE_INDEX, (double) index[k]);
            }
        }
        result.put(
                Statistic.CHANGE_P,
                Math.min(1, 2 * Math.exp(-6 * largest * largest / (Math.pow(n, 3) + Math.pow(n, 2)))));
    }

    private double hirschSlack() {
        int firstYear = Arrays.stream(year).min().orElseThrow();
        int years = Arrays.stream(year).max().orElseThrow() - firstYear + 1;
        List<double[]> columns = new ArrayList<>();
        for (int g : Arrays.stream(season).distinct().toArray()) {
            double[] column = new double[years];
            Arrays.fill(column, Double.NaN);
            IntStream.range(0, n).filter(i -> season[i] == g).forEach(i -> column[year[i] - firstYear] = x[i]);
            columns.add(column);
        }
        double sum = 0;
        for (double[] g : columns) {
            for (double[] h : columns) {
                double[] rankG = ranks(g);
                double[] rankH = ranks(h);
                for (int i = 0; i < years; i++) {
                    sum += 4 * rankG[i] * rankH[i];
                    for (int j = i + 1; j < years; j++) {
                        sum += sign(g[i], g[j]) * sign(h[i], h[j]);
                    }
                }
                sum -= years * (valid(g) + 1) * (valid(h) + 1);
            }
        }
        return sum / 3;
    }

    private double[] less(double slope, double[] times) {
        return IntStream.range(0, n).mapToDouble(i -> x[i] - slope * times[i]).toArray();
    }

    private static double s(double[] y, int[] group) {
        double s = 0;
        for (int i = 0; i < y.length; i++) {
            for (int j = i + 1; j < y.length; j++) {
                s += group[i] == group[j] ? sign(y[i], y[j]) : 0;
            }
        }
        return s;
    }

    /** Each of c members adds (c − 1)(2c + 5), for the group and against it for its ties. */
    private static double variance(double[] y, int[] group) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            double members = 0;
            double equal = 0;
            for (int j = 0; j < y.length; j++) {
                members += group[i] == group[j] ? 1 : 0;
                equal += group[i] == group[j] && y[i] == y[j] ? 1 : 0;
            }
            sum += (members - 1) * (2 * members + 5) - (equal - 1) * (2 * equal + 5);
        }
        return sum / 18;
    }

    /** Mid-ranks; a missing value has the mean rank. */
    private static double[] ranks(double[] y) {
        double[] ranks = new double[y.length];
        Arrays.fill(ranks, (valid(y) + 1) / 2);
        for (int i = 0; i < y.length; i++) {
            for (double other : y) {
                ranks[i] += sign(other, y[i]) / 2;
            }
        }
        return ranks;
    }

    private static double valid(double[] y) {
        return (double) Arrays.stream(y).filter(value -> !Double.isNaN(value)).count();
    }

    private static double sign(double earlier, double later) {
        return later > earlier ? 1 : later < earlier ? -1 : 0;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int middle = sorted.length / 2;
        return (sorted.length % 2 == 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2) + 0.0;
    }
}
