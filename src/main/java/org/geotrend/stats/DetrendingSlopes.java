package org.geotrend.stats;

import org.jspecify.annotations.Nullable;

/**
 * For each pixel of a lane, the slope to detrend with: Sen's against the positions 1, 2, 3, …, or against the times.
 */
final class DetrendingSlopes {
    final double[] slope;
    final boolean[] byPosition;

    private final Lane lane;
    private final DerivedSeries derived;
    private final SlopeRequest request;
    /** Where the times are consecutive whole numbers, the two slopes are the same. */
    private final boolean[] same;

    private final boolean axisEven;
    private final boolean axisByOne;

    DetrendingSlopes(Lane lane, DerivedSeries derived) {
        this.lane = lane;
        this.derived = derived;
        request = new SlopeRequest(lane.capacity());
        slope = request.slope;
        byPosition = new boolean[lane.capacity()];
        same = new boolean[lane.capacity()];
        axisEven = evenlySpaced(lane.axis, lane.axis.length);
        axisByOne = stepsByOne(lane.axis, lane.axis.length);
    }

    /**
     * @param sen the slopes against the times, if they are known already
     * @param unevenByTime whether pixels with uneven times or gaps take the slope against the times
     */
    void find(double @Nullable [] sen, boolean unevenByTime) {
        for (int p = 0; p < lane.size; p++) {
            int n = lane.n[p];
            boolean complete = n == lane.axis.length;
            double[] t = complete ? lane.axis : lane.series(p).t;
            byPosition[p] = !unevenByTime || (complete ? axisEven : evenlySpaced(t, n));
            same[p] = complete ? axisByOne : stepsByOne(t, n);
        }
        findByTime(sen);
        findByPosition();
    }

    private void findByTime(double @Nullable [] sen) {
        for (int p = 0; p < lane.size; p++) {
            if (sen == null && (same[p] || !byPosition[p])) {
                request.askMedian(p, lane.n[p]);
            } else {
                request.answer(p, sen == null ? Double.NaN : sen[p]);
            }
        }
        lane.select(request, false);
    }

    private void findByPosition() {
        int slow = 0;
        for (int p = 0; p < lane.size; p++) {
            if (byPosition[p] && !same[p]) {
                request.askMedian(p, lane.n[p]);
                slow += lane.quickByPosition(p) ? 0 : 1;
            }
        }
        if (slow <= lane.size / 8) {
            lane.select(request, true);
            return;
        }
        for (int p = 0; p < lane.size; p++) {
            derived.put(p, lane.series(p).x, lane.n[p]);
        }
        Lane closedUp = derived.load();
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
