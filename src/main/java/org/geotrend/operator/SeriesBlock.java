package org.geotrend.operator;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.geotrend.analysis.Reducer;
import org.geotrend.analysis.Step;
import org.geotrend.analysis.Timeline;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * The series of all pixels in one block, ready for the test: masked, composited and unpacked. One thread uses it for
 * block after block. Composites are made as the slices arrive, so its memory grows with the number of time steps and
 * not with the number of slices.
 */
final class SeriesBlock {
    private final List<Step> steps;
    private final Masking masking;
    private final Stack.Variable packing;
    private final boolean sums;
    private final double[][] series;
    private final @Nullable Compositor compositor;

    SeriesBlock(TrendPlan plan, int capacity, Findings findings) {
        steps = plan.timeline().steps();
        masking = new Masking(plan, findings);
        packing = plan.variable();
        Reducer reducer = plan.analysis().reducer();
        sums = reducer == Reducer.SUM;
        series = new double[steps.size()][capacity];
        int largest = largestStep(plan.timeline());
        compositor = largest == 1 ? null : new Compositor(reducer, packing.scale() < 0, largest, capacity);
    }

    static int largestStep(Timeline timeline) {
        return timeline.steps().stream()
                .mapToInt(step -> step.slices().size())
                .max()
                .orElse(1);
    }

    /** Reads a window, as series[step][pixel]. The arrays are valid until the next call. */
    double[][] read(Stack.Scan scan, Rectangle window, Runnable checkRunning) throws IOException {
        Filling filling = new Filling(window);
        scan.read(window, (position, bounds, planes) -> {
            checkRunning.run();
            filling.accept(position, bounds, planes);
        });
        filling.advanceTo(Integer.MAX_VALUE);
        return series;
    }

    /**
     * Fills the series from the pieces that a scan delivers. A slice for which no piece comes is missing in the whole
     * block.
     */
    private final class Filling implements Stack.Sink {
        private final Rectangle window;
        private final int pixels;
        private int position;
        private int step;
        private int member;
        private boolean touched;

        Filling(Rectangle window) {
            this.window = window;
            pixels = window.width * window.height;
        }

        @Override
        public void accept(int at, Rectangle bounds, Stack.Plane[] planes) {
            advanceTo(at);
            if (bounds.equals(window) && !touched) {
                masking.apply(planes, pixels, target());
                touched = true;
                return;
            }
            clearIfUntouched();
            double[] values = planes[0].values();
            masking.apply(planes, bounds.width * bounds.height, values);
            for (int row = 0; row < bounds.height; row++) {
                int to = (bounds.y + row - window.y) * window.width + bounds.x - window.x;
                System.arraycopy(values, row * bounds.width, target(), to, bounds.width);
            }
        }

        private double[] target() {
            return compositor == null ? series[step] : compositor.next();
        }

        private void clearIfUntouched() {
            if (!touched) {
                Arrays.fill(target(), 0, pixels, Double.NaN);
                touched = true;
            }
        }

        void advanceTo(int next) {
            for (; position < next && step < steps.size(); position++) {
                clearIfUntouched();
                touched = false;
                if (compositor != null) {
                    compositor.add(series[step], pixels);
                }
                if (++member == steps.get(step).slices().size()) {
                    finishStep();
                }
            }
        }

        private void finishStep() {
            double[] values = series[step++];
            if (compositor != null) {
                compositor.finish(values, pixels);
            }
            double scale = packing.scale();
            double offset = packing.offset() * (sums ? member : 1);
            if (scale != 1 || offset != 0) {
                for (int p = 0; p < pixels; p++) {
                    values[p] = values[p] * scale + offset;
                }
            }
            member = 0;
        }
    }
}
