package org.geotrend.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.geotrend.stats.internal.series.NormalTail;
import org.junit.jupiter.api.Test;

/** The quantiles are scipy.stats' norm.isf, t.isf and chi2.isf. */
class CriticalValuesTest {
    @Test
    void normal() {
        assertThat(CriticalValues.z(0.05, Alternative.TWO_SIDED)).isCloseTo(1.9599639845400545, within(1e-12));
        assertThat(CriticalValues.z(0.05, Alternative.DECREASING)).isCloseTo(1.6448536269514729, within(1e-12));
    }

    @Test
    void student() {
        assertThat(CriticalValues.t(0.05, Alternative.TWO_SIDED, 24)).isCloseTo(2.073873068, within(1e-7));
        assertThat(CriticalValues.t(0.01, Alternative.INCREASING, 3)).isCloseTo(31.82051595, within(1e-6));
        assertThat(CriticalValues.t(0.05, Alternative.TWO_SIDED, 2)).isNaN();
    }

    @Test
    void chiSquare() {
        assertThat(CriticalValues.chiSquare(0.05)).isCloseTo(5.991464547107983, within(1e-12));
    }

    @Test
    void theTabulatedTailHasThirteenDigits() {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        for (int i = -9_000; i < 30_000; i++) {
            double z = i * 0.00103;
            assertThat(NormalTail.above(z)).isCloseTo(normal.survivalProbability(z), withinPercentage(2e-11));
        }
    }
}
