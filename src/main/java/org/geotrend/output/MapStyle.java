package org.geotrend.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.geotrend.analysis.Band;

/** A map: band styles drawn one over the other, the first at the bottom. */
public record MapStyle(String title, List<BandStyle> layers) {

    public static MapStyle of(BandStyle style) {
        return new MapStyle(style.title(), List.of(style));
    }

    /**
     * The main map of a result: the slope, muted where it is not significant. Without the band {@code significant} it
     * is the plain slope, and without a slope it is the first band.
     */
    public static MapStyle main(List<BandStyle> styles, Band slope) {
        Optional<BandStyle> slopes = find(styles, band -> band == slope)
                .or(() -> find(styles, band -> band == Band.SEN_SLOPE || band == Band.OLS_SLOPE));
        Optional<BandStyle> significant = find(styles, band -> band == Band.SIGNIFICANT);
        if (slopes.isPresent() && significant.isPresent()) {
            return new MapStyle(
                    slopes.get().title() + " where significant",
                    List.of(slopes.get(), BandStyles.veil(significant.get())));
        }
        return of(slopes.orElse(styles.get(0)));
    }

    private static Optional<BandStyle> find(List<BandStyle> styles, Predicate<Band> wanted) {
        return styles.stream().filter(style -> wanted.test(style.band())).findFirst();
    }
}
