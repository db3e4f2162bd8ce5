package org.geotrend.stats.internal.batch;

/**
 * The slope that each pixel of a batch is detrended with. It is Sen's slope, either against the positions 1, 2, 3, … of
 * the pixel's observations or against their times.
 */
final class DetrendingSlopes {
    private final PixelBatch batch;
    private final SlopeRequest request;
    private final boolean[] byPosition;
    /** Where a pixel's times are consecutive whole numbers, its two slopes are the same. */
    private final boolean[] same;

    private final boolean axisEven;
    private final boolean axisByOne;
    private boolean ready;
    private boolean unevenByTime;

    DetrendingSlopes(PixelBatch batch) {
        this.batch = batch;
        request = new SlopeRequest(batch.capacity());
        byPosition = new boolean[batch.capacity()];
        same = new boolean[batch.capacity()];
        axisEven = evenlySpaced(batch.axis, batch.axis.length);
        axisByOne = stepsByOne(batch.axis, batch.axis.length);
    }

    /** Forgets the slopes, as the batch has other pixels now. */
    void reset() {
        ready = false;
    }

    /**
     * Finds the slope of every pixel, unless that has been done, and says whether it did so now.
     *
     * @param byTimeIfUneven whether a pixel with uneven times or gaps takes the slope against its times
     */
    boolean prepare(boolean byTimeIfUneven) {
        if (ready && unevenByTime == byTimeIfUneven) {
            return false;
        }
        ready = false;
        unevenByTime = byTimeIfUneven;
        OutOfLine.run(this::findAll);
        ready = true;
        return true;
    }

    private void findAll() {
        for (int p = 0; p < batch.size; p++) {
            int n = batch.n[p];
            byPosition[p] = !unevenByTime || evenlySpaced(p);
            same[p] = n == batch.axis.length ? axisByOne : stepsByOne(batch.series(p).t, n);
        }
        findByTime();
        findByPosition();
    }

    double of(int p) {
        return request.slope[p];
    }

    boolean evenlySpaced(int p) {
        if (ready && unevenByTime) {
            return byPosition[p];
        }
        return batch.n[p] == batch.axis.length ? axisEven : evenlySpaced(batch.series(p).t, batch.n[p]);
    }

    /** Sen's slopes against the times are reused if a method has asked for them already. */
    private void findByTime() {
        for (int p = 0; p < batch.size; p++) {
            if (!batch.hasMedians && (same[p] || !byPosition[p])) {
                request.askMedian(p, batch.n[p]);
            } else {
                request.answer(p, batch.hasMedians ? batch.medians.slope[p] : Double.NaN);
            }
        }
        batch.select(request, false);
    }

    /** A pixel with gaps is slow to do by position. If there are many such, all are copied to a batch without gaps. */
    private void findByPosition() {
        int slow = 0;
        for (int p = 0; p < batch.size; p++) {
            if (byPosition[p] && !same[p]) {
                request.askMedian(p, batch.n[p]);
                slow += batch.quickByPosition(p) ? 0 : 1;
            }
        }
        if (slow > batch.size / 8 && batch.derived().isFree()) {
            batch.derived().withoutGaps().select(request, false);
        } else {
            batch.select(request, true);
        }
    }

    /** Steps such as 1/12 differ by their rounding, and still count as even. */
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
