package org.geotrend.stats.internal.slopes;

import java.util.Arrays;
import org.geotrend.stats.internal.vector.IntRows;

/**
 * Chooses the trial slopes with which a search closes in on a wanted slope, for several series at once.
 *
 * <p>The caller counts how many of a series' pairwise slopes lie below the {@link #trial}, and this class answers with
 * the next trial. The closest trials on either side of the wanted rank are the series' bracket, {@link #low} to {@link
 * #high}. Slopes are ints here, in a unit that the caller chooses. A poor trial costs time, but never changes a result.
 *
 * <p>With normal errors, the slope that lies a share u of the way from the middle rank to the last is the median plus
 * some rate times tan(πu / 2). So the ranks are first stretched in much that way, which makes the slope nearly a
 * straight line in them. Each trial is then a secant step, aimed a little past the target on the side of the bracket
 * that is still far off. Four trials leave a handful of slopes out of hundreds. The constants were fitted to noisy,
 * skewed, cloudy and steep series.
 *
 * <p>The work is split into short loops over ints and floats, most of which are vectorised. Written as one method for
 * each series, it took three times as long, because of its chain of divisions and its unpredictable branches.
 */
public final class SlopeBrackets {
    /** A bound both on the size of a slope and on the number of slopes. */
    public static final int LIMIT = 1 << 29;

    /** The rate is the change of slope for each rank. Its first guess counts as much as a move over this many ranks. */
    private static final float GUESS_RANKS = 8;
    /**
     * The weight that earlier moves keep in the rate. Without it, a trial that passes no slope would make the next step
     * infinite.
     */
    private static final float MEMORY = 1f / 16;

    /** The slope to try next. */
    public final int[] trial;
    /** The low end of each bracket: the wanted slopes are not below it. It is −LIMIT until a trial has shown that. */
    public final int[] low;
    /** The high end of each bracket: the wanted slopes are below it. It is LIMIT until a trial has shown that. */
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
     * Says what is sought for series p.
     *
     * @param slopes how many pairwise slopes it has
     * @param firstRank the wanted rank, counted from 0
     * @param secondRank the same rank, or the next
     * @param steepness roughly the range of its values over the range of its times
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
     * Says how many of a series' slopes are negative and how many are zero, which is as good as a trial at 0.
     *
     * @param nearZero a slope so small that probably only those of tied values lie nearer to 0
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

    /** Makes the first trial of each series, after {@link #aim} and {@link #signs}. */
    public void start(int size) {
        straighten(target, size);
        straighten(lastRank, size);
        guessRates(size);
        Arrays.fill(trial, 0, size, 0);
        Arrays.fill(ranksMoved, 0, size, GUESS_RANKS);
        advance(size);
    }

    /**
     * Takes the number of slopes below each series' trial, narrows the brackets, and makes the next trials. They are
     * aimed {@code overshoot} ranks past the target, so that they tend to land on its other side.
     */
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

    /** Whether both ends of a bracket have been found. */
    boolean closed(int p) {
        return low[p] > -LIMIT && high[p] < LIMIT;
    }

    /** Roughly how many slopes lie inside a bracket. */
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

    /**
     * Copies from {@code source} to {@code kept} wherever the count {@code below} is at most the bound. If {@code flip}
     * is −1, it copies wherever the count is above the bound instead.
     */
    private static void replace(int[] kept, int[] source, int[] below, int[] bound, int flip, int size) {
        for (int p = 0; p < size; p++) {
            kept[p] = choose(((bound[p] - below[p]) >> 31) ^ flip, kept[p], source[p]);
        }
    }

    /**
     * Notes which end of each bracket is farther from the target, and turns the counts into floats for the next step.
     */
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

    /**
     * Stretches ranks towards the ends, much as a tangent would but staying finite. Each is given as twice its distance
     * from the middle rank.
     */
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

    /** Moves each trial by its step, or to the middle of its bracket if the step would leave the bracket. */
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

    /** {@code mask == -1 ? ifSet : ifClear} for a mask of 0 or −1, without a branch. */
    private static int choose(int mask, int ifSet, int ifClear) {
        return ifClear ^ ((ifSet ^ ifClear) & mask);
    }
}
