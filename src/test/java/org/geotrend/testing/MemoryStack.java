package org.geotrend.testing;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.analysis.Slice;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Stack;

/** A stack whose stored values are a formula. */
public final class MemoryStack implements Stack {
    public static final double NODATA = -9999;

    private final List<Instant> times;
    private final Values values;
    private Grid grid;
    private List<Variable> variables = List.of(new Variable("", "", 1, 0));
    private Dimension chunk = new Dimension(256, 256);
    private Range nodata = new NoDataContainer(NODATA).getAsRange();

    /** The stored value of a variable at a time and a pixel. */
    public interface Values {
        double at(int variable, int time, int x, int y);
    }

    /** Pixels of 0.01 degrees from 10 E, 50 N. */
    public MemoryStack(int width, int height, List<Instant> times, Values values) {
        grid = new Grid(width, height, new AffineTransform(0.01, 0, 0, -0.01, 10, 50), Crs.geographic(4326));
        this.times = times;
        this.values = values;
    }

    /** One pixel with these values, a year apart from 2000. */
    public static MemoryStack yearly(double... series) {
        return new MemoryStack(1, 1, every("P1Y", "2000-01-01", series.length), (v, t, x, y) -> series[t]);
    }

    public static List<Instant> every(String step, String first, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> LocalDate.parse(first).plus(Period.parse(step).multipliedBy(i)))
                .map(day -> day.atStartOfDay(ZoneOffset.UTC).toInstant())
                .toList();
    }

    public MemoryStack on(AffineTransform toWorld, Crs crs) {
        grid = new Grid(grid.width(), grid.height(), toWorld, crs);
        return this;
    }

    public MemoryStack with(Variable... all) {
        variables = List.of(all);
        return this;
    }

    public MemoryStack inChunks(int width, int height) {
        chunk = new Dimension(width, height);
        return this;
    }

    public MemoryStack withNodata(Range range) {
        nodata = range;
        return this;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public List<Slice> slices() {
        return IntStream.range(0, times.size())
                .mapToObj(i -> new Slice(times.get(i), "slice " + i))
                .toList();
    }

    @Override
    public List<Variable> variables() {
        return variables;
    }

    @Override
    public Dimension chunk() {
        return chunk;
    }

    @Override
    public Scan scan(int[] slices, int[] wanted, Rectangle region, Path scratch) {
        return (window, sink) -> {
            for (int position = 0; position < slices.length; position++) {
                Plane[] planes = new Plane[wanted.length];
                for (int i = 0; i < wanted.length; i++) {
                    double[] plane = new double[window.width * window.height];
                    for (int p = 0; p < plane.length; p++) {
                        plane[p] = values.at(
                                wanted[i], slices[position], window.x + p % window.width, window.y + p / window.width);
                    }
                    Variable variable = variables.get(wanted[i]);
                    planes[i] = new Plane(plane, nodata, variable.scale(), variable.offset(), false);
                }
                sink.accept(position, window, planes);
            }
        };
    }
}
