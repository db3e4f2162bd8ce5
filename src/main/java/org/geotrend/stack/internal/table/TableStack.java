package org.geotrend.stack.internal.table;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;

/**
 * Presents a table as a stack of one pixel, so that the code for rasters also masks, composites and tests it.
 *
 * @param columns takes the position of a variable, and reads its value for each slice
 */
record TableStack(
        List<Slice> slices,
        List<Variable> variables,
        IntFunction<double[]> columns,
        Map<String, Object> facts,
        List<String> warnings)
        implements Stack {

    @Override
    public Grid grid() {
        return new Grid(1, 1, new AffineTransform(), Crs.UNKNOWN);
    }

    @Override
    public Dimension chunk() {
        return new Dimension(1, 1);
    }

    @Override
    public Scan scan(int[] rows, int[] wanted, Rectangle region, Path scratch) {
        List<double[]> values = Arrays.stream(wanted).mapToObj(columns).toList();
        return (window, sink) -> {
            Rectangle pixel = grid().bounds();
            for (int position = 0; position < rows.length && window.intersects(pixel); position++) {
                int row = rows[position];
                sink.accept(
                        position,
                        pixel,
                        values.stream()
                                .map(column -> new Plane(new double[] {column[row]}, null, 1, 0, false))
                                .toArray(Plane[]::new));
            }
        };
    }
}
