package org.geotrend.stack;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import org.geotrend.stack.internal.crs.AreaScale;
import org.geotrend.stack.internal.crs.CommonAreaScales;
import org.geotrend.stack.internal.crs.MeasuredAreaScale;
import org.jspecify.annotations.Nullable;

/**
 * The true area of each pixel, on the ellipsoid, in square kilometres. It is worked out on a lattice of about 20 km, and
 * interpolated between.
 */
public final class PixelAreas {
    private static final double LATTICE_KM = 20;
    private static final int WIDEST_STEP = 256;

    private final AffineTransform toWorld;
    private final AreaScale scale;
    private final int step;
    private final double typical;

    PixelAreas(Grid grid, AreaScale scale) {
        toWorld = grid.toWorld();
        this.scale = scale;
        double largest = 0;
        for (int i = 0; i < 25; i++) {
            double area = at((i % 5 + 0.5) * grid.width() / 5, (Math.floorDiv(i, 5) + 0.5) * grid.height() / 5);
            largest = area > largest ? area : largest;
        }
        typical = largest;
        step = (int) Math.max(1, Math.min(WIDEST_STEP, LATTICE_KM / Math.sqrt(typical)));
    }

    /** Null where the grid has no CRS on the Earth. */
    public static @Nullable PixelAreas of(Grid grid) {
        GeoKeys keys = grid.crs().knownKeys();
        AreaScale scale = keys == null ? null : CommonAreaScales.of(keys);
        if (scale == null) {
            scale = MeasuredAreaScale.of(grid);
        }
        return scale == null ? null : new PixelAreas(grid, scale);
    }

    /** Takes the areas of one row of a window. */
    public interface RowSink {
        void accept(int row, double[] areas);
    }

    /** Hands the sink each row of a window, counted from 0. A pixel's area does not depend on the window. */
    public void forEachRow(Rectangle window, RowSink sink) {
        int firstNode = window.x / step;
        int nodes = (window.x + window.width - 1) / step - firstNode + 2;
        double[] above = nodes(firstNode, nodes, window.y / step);
        double[] below = nodes(firstNode, nodes, window.y / step + 1);
        double[] areas = new double[window.width];
        for (int row = 0; row < window.height; row++) {
            int y = window.y + row;
            if (row > 0 && y % step == 0) {
                above = below;
                below = nodes(firstNode, nodes, y / step + 1);
            }
            double down = (double) (y % step) / step;
            for (int node = 0; node < nodes - 1; node++) {
                double left = above[node] + down * (below[node] - above[node]);
                double slope = (above[node + 1] + down * (below[node + 1] - above[node + 1]) - left) / step;
                int start = (firstNode + node) * step - window.x;
                for (int x = Math.max(0, start); x < Math.min(window.width, start + step); x++) {
                    areas[x] = left + (x - start) * slope;
                }
            }
            sink.accept(row, areas);
        }
    }

    private double[] nodes(int first, int count, int row) {
        double[] areas = new double[count];
        Arrays.setAll(areas, i -> {
            double area = at((double) (first + i) * step + 0.5, (double) row * step + 0.5);
            return Double.isNaN(area) ? typical : area;
        });
        return areas;
    }

    /** The area of a pixel centred here; NaN off the projection's map. */
    private double at(double column, double row) {
        double[] world = {column, row};
        toWorld.transform(world, 0, world, 0, 1);
        return scale.at(world[0], world[1]) * Math.abs(toWorld.getDeterminant()) / 1e6;
    }
}
