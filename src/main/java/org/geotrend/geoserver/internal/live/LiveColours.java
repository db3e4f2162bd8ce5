package org.geotrend.geoserver.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.style.ColorMap;
import org.geotools.api.style.ColorMapEntry;
import org.geotools.api.style.StyleFactory;
import org.geotools.factory.CommonFactoryFinder;
import org.geotrend.internal.text.Styling;
import org.geotrend.operator.TrendPlan;
import org.geotrend.output.BandStyle;
import org.geotrend.output.BandStyle.Blend;
import org.geotrend.output.BandStyle.Entry;
import org.geotrend.output.BandStyles;
import org.geotrend.output.MapStyle;
import org.jspecify.annotations.Nullable;

/**
 * The colours of a live map, which are the same as those of a published one.
 *
 * <p>A published style mutes the slopes that are not significant by drawing several bands over each other. A live map
 * has one band and one colour map, which GeoServer draws faster. So its colour map has a second, muted ramp above the
 * values of the first, and a slope that is not significant is shifted onto that ramp.
 */
final class LiveColours {
    private static final StyleFactory STYLES = CommonFactoryFinder.getStyleFactory();
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    private final BandStyle style;
    private final @Nullable Entry veil;
    private final double low;
    private final double high;

    /**
     * Chooses the colours. The sample gives the band's quantiles, and is asked for only if the range of the colours
     * depends on the data.
     */
    LiveColours(TrendPlan plan, LiveSettings settings, Supplier<DoubleUnaryOperator> sample) {
        double[] ends = settings.stretch();
        DoubleUnaryOperator quantile = !settings.isStretched()
                ? share -> Double.NaN
                : ends == null ? sample.get() : share -> ends[share < 0.5 ? 0 : 1];
        List<BandStyle> styles = settings.mapBands().stream()
                .map(band -> BandStyles.of(
                        band, 1, plan.unitOf(band), plan.analysis().verdict(), quantile))
                .toList();
        style = styles.get(0);
        veil = settings.muted()
                ? MapStyle.main(styles, settings.band())
                        .layers()
                        .get(1)
                        .entries()
                        .get(0)
                : null;
        low = style.entries().get(0).value();
        high = style.entries().get(style.entries().size() - 1).value();
    }

    private double shift() {
        return 2 * (high - low);
    }

    /** Moves the slopes that are not significant, or have no verdict, onto the muted ramp. */
    void mute(float[] slopes, float[] significant) {
        for (int i = 0; i < slopes.length; i++) {
            double within = Math.max(low, Math.min(high, slopes[i]));
            slopes[i] = (float) (Math.abs(significant[i]) == 1 ? within : within + shift());
        }
    }

    ColorMap ofMap() {
        List<Entry> entries = new ArrayList<>(style.entries());
        if (veil != null) {
            // A slope that was rounded just past the end of one ramp must not take a colour from the gap.
            double margin = (high - low) / 8;
            Entry last = entries.get(entries.size() - 1);
            entries.add(new Entry(high + margin, last.color(), 1, ""));
            entries.add(
                    new Entry(low + shift() - margin, under(veil, entries.get(0).color()), 1, ""));
            for (Entry entry : style.entries()) {
                entries.add(new Entry(entry.value() + shift(), under(veil, entry.color()), 1, ""));
            }
        }
        return colorMap(style.blend(), entries);
    }

    /** The colours and the veil as two separate colour maps, for a client that draws its own legend. */
    List<ColorMap> apart() {
        ColorMap plain = colorMap(style.blend(), style.entries());
        return veil == null ? List.of(plain) : List.of(plain, colorMap(Blend.VALUES, List.of(veil)));
    }

    /** The colours and the veil in one colour map, since GeoServer draws the legend of only one. */
    ColorMap ofLegend() {
        if (veil == null) {
            return ofMap();
        }
        List<Entry> entries = new ArrayList<>(style.entries());
        entries.add(new Entry(Float.MAX_VALUE, veil.color(), 1, veil.label()));
        return colorMap(Blend.VALUES, entries);
    }

    private static int under(Entry veil, int color) {
        return Styling.over(veil.color(), veil.opacity(), color);
    }

    private static ColorMap colorMap(Blend blend, List<Entry> entries) {
        ColorMap map = STYLES.createColorMap();
        map.setType(
                switch (blend) {
                    case RAMP -> ColorMap.TYPE_RAMP;
                    case INTERVALS -> ColorMap.TYPE_INTERVALS;
                    case VALUES -> ColorMap.TYPE_VALUES;
                });
        for (Entry given : entries) {
            ColorMapEntry entry = STYLES.createColorMapEntry();
            entry.setColor(FILTERS.literal(given.hex()));
            entry.setQuantity(FILTERS.literal(given.value()));
            entry.setOpacity(FILTERS.literal(given.opacity()));
            entry.setLabel(Styling.plainLabel(given.label()));
            map.addColorMapEntry(entry);
        }
        return map;
    }
}
