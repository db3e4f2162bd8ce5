package org.geotrend.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.geotrend.testing.MemoryStack.every;
import static org.geotrend.testing.Requests.noise;

import java.io.IOException;
import java.util.List;
import org.geotrend.testing.MemoryStack;
import org.geotrend.testing.Run;
import org.junit.jupiter.api.Test;

/** Each warning comes when its cause is planted, and goes with the remedy that it names. */
class WarningsTest {

    private static List<String> warnings(String step, int count, MemoryStack.Values values, String... inputs)
            throws IOException {
        return Run.of(new MemoryStack(40, 40, every(step, "1980-01-01", count), values), inputs)
                .result()
                .warnings();
    }

    private static double white(int time, int x, int y) {
        return noise(7, time, x, y).nextGaussian();
    }

    @Test
    void aPlainTrendHasNone() throws IOException {
        assertThat(warnings("P1Y", 30, (v, t, x, y) -> 0.1 * t + white(t, x, y)))
                .isEmpty();
    }

    @Test
    void aYearlyCycleLeftIn() throws IOException {
        MemoryStack.Values cyclic = (v, t, x, y) -> 0.02 * t + 3 * Math.sin(t * Math.PI / 6) + white(t, x, y);
        assertThat(warnings("P1M", 180, cyclic))
                .singleElement()
                .asString()
                .contains("yearly cycle", "months", "aggregate");
        assertThat(warnings("P1M", 180, cyclic, "aggregate=year")).isEmpty();
        assertThat(warnings("P1M", 180, cyclic, "months=7")).isEmpty();
        assertThat(warnings("P1M", 180, cyclic, "test=seasonal")).isEmpty();
    }

    @Test
    void autocorrelationUnderThePlainTest() throws IOException {
        MemoryStack.Values red = (v, t, x, y) -> 0.2 * t + white(t, x, y) + white(t + 1, x, y) + white(t + 2, x, y);
        assertThat(warnings("P1Y", 40, red)).singleElement().asString().contains("lag-1");
        assertThat(warnings("P1Y", 40, red, "test=prewhitening")).isEmpty();
    }

    @Test
    void tenOrFewerObservations() throws IOException {
        MemoryStack.Values rising = (v, t, x, y) -> t + white(t, x, y);
        assertThat(warnings("P1Y", 10, rising)).singleElement().asString().contains("10 or fewer");
        assertThat(warnings("P1Y", 11, rising)).isEmpty();
    }

    @Test
    void noMoreSignificantPixelsThanByChance() throws IOException {
        MemoryStack.Values flat = (v, t, x, y) -> white(t, x, y);
        assertThat(warnings("P1Y", 30, flat)).singleElement().asString().contains("chance alone would give about 80");
        assertThat(warnings("P1Y", 30, flat, "fdr=true")).isEmpty();
    }

    @Test
    void aFillValueThatIsNotNodata() throws IOException {
        MemoryStack.Values filled = (v, t, x, y) -> t == 3 ? -3000 : t + white(t, x, y);
        assertThat(warnings("P1Y", 30, filled)).first().asString().contains("-3000", "validRange");
        assertThat(warnings("P1Y", 30, filled, "validRange=-2000/10000")).isEmpty();
    }
}
