package org.geotrend.operator;

import it.geosolutions.jaiext.range.Range;
import java.util.Arrays;
import org.geotrend.analysis.Preparation;
import org.geotrend.stack.Stack.Plane;
import org.geotrend.stack.Stack.Variable;

/**
 * Turns stored values into observations, with NaN for what is missing or masked.
 *
 * <p>The scale and offset of a single variable are not applied here, but only after compositing. Sums of stored
 * integers are exact, so composites that are equal on paper stay tied, whatever the scale.
 */
final class Masking {
    /**
     * The number of values masked in one call. The JIT compiler compiles many short calls sooner than one long loop.
     */
    private static final int RUN = 2048;

    /** Stands for the nodata value of a plane that has none. It would be missing in any case. */
    private static final double NO_NODATA = 1e300;

    private final Preparation preparation;
    private final Variable packing;
    private final int quality;
    private final long[] keep;
    private final Findings findings;

    Masking(TrendPlan plan, Findings findings) {
        preparation = plan.analysis().preparation();
        packing = plan.variable();
        quality = plan.selection().quality();
        keep = preparation.qaKeep().stream().mapToLong(Long::longValue).sorted().toArray();
        this.findings = findings;
    }

    /** Writes {@code count} observations to {@code out}, which may be the first plane's own array. */
    void apply(Plane[] planes, int count, double[] out) {
        if (quality >= 0) {
            dropByQuality(planes[quality], planes[0].values(), count);
        }
        Plane a = planes[0];
        mask(a, count, out);
        if (preparation.isDifference()) {
            Plane b = planes[1];
            mask(b, count, b.values());
            difference(a, b, count, out);
        } else if (scale(a) != packing.scale() || offset(a) != packing.offset()) {
            double scale = scale(a);
            double offset = offset(a) - packing.offset();
            for (int i = 0; i < count; i++) {
                out[i] = (out[i] * scale + offset) / packing.scale();
            }
        }
    }

    private void mask(Plane plane, int count, double[] out) {
        double[] values = plane.values();
        Range nodata = plane.nodata();
        double point = nodata != null && nodata.isPoint() ? nodata.getMin().doubleValue() : Double.NaN;
        double fill = Double.POSITIVE_INFINITY;
        for (int from = 0; from < count; from += RUN) {
            int to = Math.min(count, from + RUN);
            dropNodata(values, Double.isFinite(point) ? point : NO_NODATA, out, from, to);
            fill = Math.min(fill, dropCertainFills(out, from, to));
        }
        // A huge nodata tag is often written with too few digits. The value is then marked, and needs no warning.
        if (Double.isFinite(fill)
                && !(Math.abs(fill / point - 1) < 1e-4)
                && (nodata == null || !nodata.contains(fill))) {
            findings.sawFill(fill);
        }
        if (Double.isFinite(preparation.min()) || Double.isFinite(preparation.max())) {
            // A Float32 that is shown as 0.8 is within a range that ends at 0.8.
            double min = plane.single() ? (float) preparation.min() : preparation.min();
            double max = plane.single() ? (float) preparation.max() : preparation.max();
            for (int i = 0; i < count; i++) {
                out[i] = out[i] >= min && out[i] <= max ? out[i] : Double.NaN;
            }
        }
        if (nodata != null && !nodata.isPoint()) {
            for (int i = 0; i < count; i++) {
                out[i] = nodata.contains(out[i]) ? Double.NaN : out[i];
            }
        }
        lookForFills(out, count);
    }

    /**
     * Replaces nodata and the infinities by NaN. It uses arithmetic in place of comparisons, which the JIT compiler would
     * not vectorise and the processor would often mispredict. The quotient is 1, except at nodata and at an infinity,
     * where it is NaN.
     */
    @SuppressWarnings("IdentityBinaryExpression")
    private static void dropNodata(double[] values, double nodata, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            double value = values[i];
            double apart = value - nodata;
            out[i] = value * (apart / apart);
        }
    }

    /** Replaces by NaN the values that are certainly fill values. Returns the lowest of them, or else infinity. */
    private static double dropCertainFills(double[] values, int from, int to) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            if (Math.abs(values[i]) >= FillValues.SMALLEST_CERTAIN && FillValues.isCertain(values[i])) {
                lowest = Math.min(lowest, values[i]);
                values[i] = Double.NaN;
            }
        }
        return lowest;
    }

    /**
     * Looks for a fill value that is not marked as nodata. Two neighbours with the same well-known fill value are
     * hardly a measurement, and a sample of the pixels is enough to find them.
     */
    private void lookForFills(double[] values, int count) {
        for (int i = 1; i < count; i += 1 + count / 256) {
            if (values[i] == values[i - 1] && FillValues.isLikely(values[i])) {
                findings.sawFill(values[i]);
                return;
            }
        }
    }

    /**
     * Drops the observations that the quality band rejects. A GeoTIFF has one nodata value for all its bands. In the
     * quality band that value still means "good" if it is 0 or is listed in {@code qaKeep}.
     */
    private void dropByQuality(Plane flags, double[] values, int count) {
        Range nodata = flags.nodata();
        double[] flag = flags.values();
        for (int i = 0; i < count; i++) {
            long bits = (long) flag[i];
            boolean listed = keep.length > 0
                    ? Arrays.binarySearch(keep, bits) >= 0
                    : bits == 0 || nodata == null || !nodata.contains(flag[i]);
            if (!listed
                    || Double.isNaN(flag[i])
                    || FillValues.isCertain(flag[i])
                    || (bits & preparation.qaBits()) != 0) {
                values[i] = Double.NaN;
            }
        }
    }

    private void difference(Plane a, Plane b, int count, double[] out) {
        // A common scale cancels; leaving it out keeps equal ratios of integers tied.
        boolean cancels = scale(a) == scale(b) && offset(a) == 0 && offset(b) == 0;
        double scaleA = cancels ? 1 : scale(a);
        double scaleB = cancels ? 1 : scale(b);
        double offsetA = offset(a);
        double offsetB = offset(b);
        double[] second = b.values();
        for (int i = 0; i < count; i++) {
            double x = out[i] * scaleA + offsetA;
            double y = second[i] * scaleB + offsetB;
            double ratio = (x - y) / (x + y);
            out[i] = Double.isInfinite(ratio) ? Double.NaN : ratio;
        }
    }

    private double scale(Plane plane) {
        return preparation.scale() == null ? plane.scale() : preparation.scale();
    }

    private double offset(Plane plane) {
        return preparation.offset() == null ? plane.offset() : preparation.offset();
    }
}
