package org.geotrend.stats.internal.slopes;

import java.util.Arrays;
import org.geotrend.stats.internal.vector.IntRows;

/**
 * For each of some series, closes in on the slopes of two neighbouring ranks from both sides, by counting the slopes
 * below trial values. Slopes are ints here, in a unit that the caller chooses.
 *
 * <p>It only steers: a poor trial costs time, and never changes a result. With normal errors, the slope that lies a
 * share u of the way from the middle rank to the last is the median plus some rate times tan(πu / 2). Each trial is a
 * secant step on such a straightened scale of ranks, aimed a little past the target on the side that is still far off.
 * Four trials leave a handful of slopes out of hundreds. The constants were fitted to noisy, skewed, cloudy and steep
 * series.
 *
 * <p>The work is split into short loops over ints and floats, most of which are vectorised. As one method for
 * each series, its chain of divisions and its unpredictable branches took three times as long.
 */
public final class SlopeBrackets {
    /** The largest size of a slope, and the most slopes. */
    public static final int LIMIT = 1 << 29;

    /** The first guess of the rate weighs as much as a move of this many ranks. */
    private static final float GUESS_RANKS = 8;
    /** What is kept of earlier moves, so that a trial that passes no slope lengthens the step but not without end. */
    private static final float MEMORY = 1f / 16;

    /** The slope to try next. */
    public final int[] trial;
    /** At most as many slopes as the first rank lie below this; −LIMIT until a trial says so. */
    public final int[] low;
    /** More slopes than the second rank lie below this; LIMIT until a trial says so. */
    public final int[] high;

    private final int[] first;
    private final int[] second;
    private final int[] count;
    private final int[] belowLow;
    private final int[] belowHigh;
    private final int[] move;
    private final int[] side;
    private final float[] pairs;
    private final float[] target;
    private final float[] rank;
    private final float[] lastRank;
    private final float[] slopeMoved;
    private final float[] ranksMoved;
    private final float[] step;

    public SlopeBrackets(int capacity) {
        int[][] ints = new IntRows(10, capacity).take(10);
        trial = ints[0];
        low = ints[1];
        high = ints[2];
        first = ints[3];
        second = ints[4];
        count = ints[5];
        belowLow = ints[6];
        belowHigh = ints[7];
        move = ints[8];
        side = ints[9];
        float[][] floats = new float[7][trial.length];
        pairs = floats[0];
        target = floats[1];
        rank = floats[2];
        lastRank = floats[3];
        slopeMoved = floats[4];
        ranksMoved = floats[5];
        step = floats[6];
    }

    /**
     * Sets a series' two ranks, from 0, among that many slopes; and about its range of values over that of its times.
     */
    public void aim(int p, int slopes, int firstRank, int secondRank, float steepness) {
        first[p] = firstRank;
        second[p] = secondRank;
        count[p] = slopes;
        pairs[p] = (float) slopes;
        target[p] = (float) (firstRank + secondRank + 1 - slopes);
        step[p] = steepness;
    }

    /**
     * Takes the signs of a series' slopes, which count as a trial at 0.
     *
     * @param nearZero a slope so small that probably none but those of tied values lies nearer to 0
     */
    public void signs(int p, int falling, int tied, int nearZero) {
        int notRising = (first[p] - falling - tied) >> 31;
        int areFalling = (second[p] - falling) >> 31;
        low[p] = choose(notRising, -LIMIT, nearZero);
        belowLow[p] = (falling + tied) & ~notRising;
        high[p] = choose(areFalling, -nearZero, LIMIT);
        belowHigh[p] = choose(areFalling, falling, count[p]);
        lastRank[p] = (float) (2 * falling + tied - count[p]);
    }

    /** Makes the first trials of the series that have been aimed and given their signs. */
    public void start(int size) {
        straighten(target, size);
        straighten(lastRank, size);
        guessRates(size);
        Arrays.fill(trial, 0, size, 0);
        Arrays.fill(ranksMoved, 0, size, GUESS_RANKS);
        advance(size);
    }

    /** Takes the counts of slopes below the trials, and makes the next, aimed that many ranks past their targets. */
    public void observe(int[] below, int size, float overshoot) {
        replace(low, trial, below, first, 0, size);
        replace(belowLow, below, below, first, 0, size);
        replace(high, trial, below, second, -1, size);
        replace(belowHigh, below, below, second, -1, size);
        convert(below, size);
        straighten(rank, size);
        remember(size);
        aimPast(size, overshoot);
        advance(size);
    }

    /** Whether trials have reached both sides. */
    boolean closed(int p) {
        return low[p] > -LIMIT && high[p] < LIMIT;
    }

    /** About how many slopes lie between the two sides. */
    public int width(int p) {
        return belowHigh[p] - belowLow[p];
    }

    private void guessRates(int size) {
        for (int p = 0; p < size; p++) {
            // The stronger the trend, the less of the range is noise.
            float scale = pairs[p] * (float) (1 / Math.PI);
            float rate = step[p] / (float) Math.sqrt(scale * scale + lastRank[p] * lastRank[p]);
            slopeMoved[p] = GUESS_RANKS * rate;
            step[p] = (target[p] - lastRank[p]) * rate;
        }
    }

    /** Takes the source where the count is at most the bound; or if {@code flip} is −1, where it is above. */
    private static void replace(int[] kept, int[] source, int[] below, int[] bound, int flip, int size) {
        for (int p = 0; p < size; p++) {
            kept[p] = choose(((bound[p] - below[p]) >> 31) ^ flip, kept[p], source[p]);
        }
    }

    private void convert(int[] below, int size) {
        for (int p = 0; p < size; p++) {
            side[p] = ((belowHigh[p] + belowLow[p] - first[p] - second[p] - 1) >> 31)
                    | 1; // −1 if the low side is farther
        }
        for (int p = 0; p < size; p++) {
            rank[p] = (float) (2 * below[p] - count[p]);
            step[p] = (float) side[p];
            slopeMoved[p] = MEMORY * slopeMoved[p] + (float) move[p];
        }
    }

    /** Turns twice the ranks from the middle into ranks, stretched towards the ends much as by a tangent but finite. */
    private void straighten(float[] twice, int size) {
        for (int p = 0; p < size; p++) {
            float n = pairs[p];
            twice[p] *= 0.5f * n * n / ((n - twice[p]) * (n + twice[p]) + 8 * n);
        }
    }

    private void remember(int size) {
        for (int p = 0; p < size; p++) {
            ranksMoved[p] = MEMORY * ranksMoved[p] + Math.abs(rank[p] - lastRank[p]);
        }
        System.arraycopy(rank, 0, lastRank, 0, size);
    }

    private void aimPast(int size, float overshoot) {
        for (int p = 0; p < size; p++) {
            step[p] = (target[p] + step[p] * overshoot - rank[p]) * 1.05f * slopeMoved[p] / ranksMoved[p];
        }
    }

    /** Moves each trial by its step; or to the middle of its bracket, if the step would leave that. */
    private void advance(int size) {
        for (int p = 0; p < size; p++) {
            move[p] = (int) step[p];
        }
        for (int p = 0; p < size; p++) {
            int next = trial[p] + move[p]; // if it wraps around, it is still outside
            int outside = ((next - low[p] - 1) | (high[p] - next - 1)) >> 31;
            move[p] = choose(outside, (low[p] + high[p]) >> 1, next);
        }
        for (int p = 0; p < size; p++) {
            int next = move[p];
            move[p] = Math.abs(next - trial[p]);
            trial[p] = next;
        }
    }

    private static int choose(int mask, int ifSet, int ifClear) {
        return ifClear ^ ((ifSet ^ ifClear) & mask);
    }
}
