package org.geotrend.stats.internal.batch;

import org.jspecify.annotations.Nullable;

/**
 * For each pixel of a batch, the slope to detrend with: Sen's against the positions 1, 2, 3, …, or against the times.
 */
public final class DetrendingSlopes {
    public final double[] slope;
    public final boolean[] byPosition;

    private final PixelBatch batch;
    private final DerivedBatch derived;
    private final SlopeRequest request;
    /** Where the times are consecutive whole numbers, the two slopes are the same. */
    private final boolean[] same;

    private final boolean axisEven;
    private final boolean axisByOne;

    public DetrendingSlopes(PixelBatch batch, DerivedBatch derived) {
        this.batch = batch;
        this.derived = derived;
        request = new SlopeRequest(batch.capacity());
        slope = request.slope;
        byPosition = new boolean[batch.capacity()];
        same = new boolean[batch.capacity()];
        axisEven = evenlySpaced(batch.axis, batch.axis.length);
        axisByOne = stepsByOne(batch.axis, batch.axis.length);
    }

    /**
     * @param sen the slopes against the times, if they are known already
     * @param unevenByTime whether pixels with uneven times or gaps take the slope against the times
     */
    public void find(double @Nullable [] sen, boolean unevenByTime) {
        for (int p = 0; p < batch.size; p++) {
            int n = batch.n[p];
            boolean complete = n == batch.axis.length;
            double[] t = complete ? batch.axis : batch.series(p).t;
            byPosition[p] = !unevenByTime || (complete ? axisEven : evenlySpaced(t, n));
            same[p] = complete ? axisByOne : stepsByOne(t, n);
        }
        findByTime(sen);
        findByPosition();
    }

    private void findByTime(double @Nullable [] sen) {
        for (int p = 0; p < batch.size; p++) {
            if (sen == null && (same[p] || !byPosition[p])) {
                request.askMedian(p, batch.n[p]);
            } else {
                request.answer(p, sen == null ? Double.NaN : sen[p]);
            }
        }
        batch.select(request, false);
    }

    private void findByPosition() {
        int slow = 0;
        for (int p = 0; p < batch.size; p++) {
            if (byPosition[p] && !same[p]) {
                request.askMedian(p, batch.n[p]);
                slow += batch.quickByPosition(p) ? 0 : 1;
            }
        }
        if (slow <= batch.size / 8) {
            batch.select(request, true);
            return;
        }
        for (int p = 0; p < batch.size; p++) {
            derived.put(p, batch.series(p).x, batch.n[p]);
        }
        PixelBatch closedUp = derived.load();
        closedUp.countPairs();
        closedUp.select(request, false);
    }

    /** Apart from the rounding of steps such as 1/12. */
    private static boolean evenlySpaced(double[] t, int n) {
        double step = t[1] - t[0];
        double rounding = 1e-9 * step + 4 * Math.ulp(Math.max(Math.abs(t[0]), Math.abs(t[n - 1])));
        for (int i = 2; i < n; i++) {
            if (Math.abs(t[i] - t[i - 1] - step) > rounding) {
                return false;
            }
        }
        return true;
    }

    private static boolean stepsByOne(double[] t, int n) {
        double expected = Math.rint(t[0]);
        for (int i = 0; i < n; i++) {
            if (t[i] != expected++) {
                return false;
            }
        }
        return true;
    }
}
