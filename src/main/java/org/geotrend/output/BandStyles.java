package org.geotrend.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.geotrend.analysis.Band;
import org.geotrend.analysis.Verdict;
import org.geotrend.output.BandStyle.Blend;
import org.geotrend.output.BandStyle.Entry;

/**
 * Chooses the colours of each band. All are safe for colour-blind readers: ColorBrewer's BrBG and Purples, by Cynthia
 * Brewer, and viridis, by Stéfan van der Walt and Nathaniel Smith.
 */
public final class BandStyles {
    private static final int[] DIVERGING = {
        0x8c510a, 0xbf812d, 0xdfc27d, 0xf6e8c3, 0xf5f5f5, 0xc7eae5, 0x80cdc1, 0x35978f, 0x01665e
    };
    private static final int[] SEQUENTIAL = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};
    private static final int MUTED = 0xd9d9d9;
    private static final double[] ROUND_LIMITS = {1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10};

    /** The share of pixels that may lie beyond each end of a colour ramp. */
    private static final double TAIL = 0.02;

    private BandStyles() {}

    /**
     * The style of a band, stretched to its values.
     *
     * @param quantile gives the band's value at a share from 0 to 1; NaN where it has no values
     */
    public static BandStyle of(Band band, int channel, String unit, Verdict verdict, DoubleUnaryOperator quantile) {
        return switch (band.kind()) {
            case SLOPE, SIGNED -> new BandStyle(band, channel, unit, Blend.RAMP, diverging(quantile, unit));
            case PROBABILITY -> new BandStyle(band, channel, unit, Blend.INTERVALS, probabilities());
            case VERDICT ->
                new BandStyle(band, channel, unit, Blend.VALUES, band == Band.CLASS ? classes() : signs(verdict));
            default -> new BandStyle(band, channel, unit, Blend.RAMP, sequential(band, quantile, unit));
        };
    }

    /** The veil: a nearly opaque grey that mutes the pixels where the band {@code significant} is 0. */
    static BandStyle veil(BandStyle significant) {
        Entry none = significant.entries().get(1);
        return new BandStyle(
                significant.band(),
                significant.channel(),
                "",
                Blend.VALUES,
                List.of(new Entry(0, MUTED, 0.85, none.label())));
    }

    private static List<Entry> diverging(DoubleUnaryOperator quantile, String unit) {
        double size = Math.max(-quantile.applyAsDouble(TAIL), quantile.applyAsDouble(1 - TAIL));
        if (!(size > Float.MIN_NORMAL)) {
            size = Math.max(-quantile.applyAsDouble(0), quantile.applyAsDouble(1));
        }
        double limit = size > Float.MIN_NORMAL ? roundUp(size) : 1;
        return ramp(steps(-limit, limit / 4), DIVERGING, unit, true);
    }

    private static List<Entry> sequential(Band band, DoubleUnaryOperator quantile, String unit) {
        boolean whole = band == Band.N || band == Band.CHANGE_TIME;
        double low = quantile.applyAsDouble(whole ? 0 : TAIL);
        double high = quantile.applyAsDouble(whole ? 1 : 1 - TAIL);
        if (Double.isNaN(low)) {
            return ramp(steps(0, 1), SEQUENTIAL, unit, false);
        }
        int gaps = SEQUENTIAL.length - 1;
        if (whole) {
            double last = Math.max(gaps, Math.ceil(high));
            double first = Math.min(last - gaps, Math.floor(low));
            return ramp(i -> Math.rint(first + i * (last - first) / gaps), SEQUENTIAL, unit, false);
        }
        double step = roundUp(Math.max((high - low) / gaps, Math.max(Math.abs(high) * 1e-3, 1e-30)));
        double grain = Math.pow(10, Math.floor(Math.log10(step)));
        return ramp(steps(Math.floor(low / grain) * grain, step), SEQUENTIAL, unit, true);
    }

    /** Evenly spaced stops, with no rounding error left at 0. */
    private static IntToDoubleFunction steps(double first, double step) {
        return i -> Math.abs(first + i * step) < step * 1e-9 ? 0 : first + i * step;
    }

    private static List<Entry> ramp(IntToDoubleFunction stop, int[] colors, String unit, boolean open) {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < colors.length; i++) {
            BigDecimal value = new BigDecimal(stop.applyAsDouble(i))
                    .round(new MathContext(6))
                    .stripTrailingZeros();
            String bound = !open ? "" : i == 0 ? "\u2264 " : i == colors.length - 1 ? "\u2265 " : "";
            String number = Math.abs(value.scale()) > 7 ? value.toString() : value.toPlainString();
            entries.add(new Entry(value.doubleValue(), colors[i], 1, (bound + number + " " + unit).strip()));
        }
        return List.copyOf(entries);
    }

    private static double roundUp(double size) {
        double power = Math.pow(10, Math.floor(Math.log10(size)));
        for (double round : ROUND_LIMITS) {
            if (round * power >= size) {
                return round * power;
            }
        }
        return size;
    }

    private static List<Entry> probabilities() {
        return List.of(
                new Entry(0.001, 0x3f007d, 1, "p < 0.001"),
                new Entry(0.01, 0x6a51a3, 1, "0.001 to 0.01"),
                new Entry(0.05, 0x9e9ac8, 1, "0.01 to 0.05"),
                new Entry(0.1, 0xdadaeb, 1, "0.05 to 0.1"),
                new Entry(1.001, 0xf0f0f0, 1, "p \u2265 0.1"));
    }

    private static List<Entry> classes() {
        List<Entry> entries = new ArrayList<>();
        for (int value = -4; value <= 4; value++) {
            entries.add(new Entry(value, DIVERGING[value + 4], 1, Verdict.describe(value)));
        }
        return List.copyOf(entries);
    }

    private static List<Entry> signs(Verdict verdict) {
        String level = (verdict.fdr() ? "a false discovery rate of " : "")
                + BigDecimal.valueOf(verdict.alpha()).stripTrailingZeros().toPlainString();
        return List.of(
                new Entry(-1, DIVERGING[0], 1, "Significant decrease"),
                new Entry(0, MUTED, 1, "Not significant at " + level),
                new Entry(1, DIVERGING[DIVERGING.length - 1], 1, "Significant increase"));
    }
}
