package org.geotrend.output;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds exact quantiles in fixed memory. A {@link Histogram} of the values tells in which bin each quantile lies. This
 * class is then given the same values again, and counts those within these bins by their lower 16 bits.
 */
final class Quantiles implements Serializable {
    private static final long serialVersionUID = 1;
    private static final List<String> NAMES = List.of("min", "p05", "p25", "median", "p75", "p95", "max");
    private static final double[] SHARES = {0, 0.05, 0.25, 0.5, 0.75, 0.95, 1};

    private final Histogram.Place[] places = new Histogram.Place[SHARES.length];
    private final long[][] byBin = new long[Histogram.BINS][];
    private final boolean empty;

    Quantiles(Histogram histogram) {
        empty = histogram.total() == 0;
        for (int i = 0; i < SHARES.length; i++) {
            places[i] = histogram.place(SHARES[i]);
            byBin[places[i].bin()] = new long[Histogram.BINS];
        }
    }

    synchronized void add(float[] values, int count) {
        for (int i = 0; i < count; i++) {
            int key = Histogram.key(values[i]);
            long[] counts = byBin[key >>> 16];
            if (counts != null) {
                counts[key & 0xFFFF]++;
            }
        }
    }

    synchronized void add(Quantiles other) {
        for (int bin = 0; bin < byBin.length; bin++) {
            for (int low = 0; byBin[bin] != null && low < Histogram.BINS; low++) {
                byBin[bin][low] += other.byBin[bin][low];
            }
        }
    }

    synchronized Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        for (int i = 0; i < SHARES.length; i++) {
            Histogram.Place place = places[i];
            int low = Histogram.Place.of(byBin[place.bin()], place.before()).bin();
            json.put(NAMES.get(i), empty ? Float.NaN : Histogram.value(place.bin() << 16 | low));
        }
        return json;
    }
}
