package org.geotrend.stats.internal.slopes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.geotrend.stats.BruteForce;
import org.geotrend.stats.Shape;
import org.geotrend.stats.Spacing;
import org.geotrend.stats.internal.series.Pairs;
import org.geotrend.stats.internal.series.Ranking;
import org.geotrend.stats.internal.series.Sorter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SlopeSelectionTest {
    /** With room for only a few slopes, short series take the paths of very long ones. */
    @ParameterizedTest
    @EnumSource
    void findsAnyRankInLittleMemory(Shape shape) {
        Random random = new Random(shape.ordinal());
        for (Spacing spacing : Spacing.values()) {
            int n = 40 + random.nextInt(60);
            Pairs pairs = new Pairs(1);
            pairs.t = spacing.times(n, random);
            pairs.x = shape.values(pairs.t, random);
            pairs.ends[0] = n;
            Sorter sorter = new Sorter(n);
            Ranking ranking = new Ranking(n);
            ranking.take(pairs.x, n);
            ranking.sort(sorter);
            double[] sorted = BruteForce.slopes(pairs.t, pairs.x, new int[n]);
            pairs.count = sorted.length;
            pairs.falling = ranking.falling;
            pairs.tied = ranking.tiedPairs;
            SlopeSelection selection = new SlopeSelection(sorter, n, 20);
            for (int rank : new int[] {0, random.nextInt(sorted.length - 1), sorted.length / 2, sorted.length - 2}) {
                assertThat(selection.select(pairs, rank, rank)).isEqualTo(sorted[rank] + 0.0);
                assertThat(selection.select(pairs, rank, rank + 1))
                        .isEqualTo((sorted[rank] + sorted[rank + 1]) / 2 + 0.0);
            }
        }
    }
}
