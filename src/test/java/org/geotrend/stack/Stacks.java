package org.geotrend.stack;

import java.awt.Rectangle;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads stacks whole, for tests. */
public final class Stacks {
    private Stacks() {}

    public static Path resource(Class<?> owner, String name) {
        try {
            return Path.of(owner.getResource(name).toURI());
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    /** The unpacked values of a variable as [slice][pixel], NaN where missing, read in windows of a size. */
    public static double[][] read(Stack stack, int variable, int width, int height) throws IOException {
        Rectangle all = stack.grid().bounds();
        int[] slices = IntStream.range(0, stack.slices().size()).toArray();
        double[][] values = new double[slices.length][all.width * all.height];
        Arrays.stream(values).forEach(plane -> Arrays.fill(plane, Double.NaN));
        try (Stack.Scan scan =
                stack.scan(slices, new int[] {variable}, all, Path.of(System.getProperty("java.io.tmpdir")))) {
            for (int top = 0; top < all.height; top += height) {
                for (int left = 0; left < all.width; left += width) {
                    scan.read(new Rectangle(left, top, width, height).intersection(all), (slice, at, planes) -> {
                        Stack.Plane plane = planes[0];
                        for (int i = 0; i < at.width * at.height; i++) {
                            double value = plane.values()[i];
                            if (plane.nodata() == null
                                    || plane.nodata().getMin().doubleValue() != value) {
                                values[slice][(at.y + i / at.width) * all.width + at.x + i % at.width] =
                                        value * plane.scale() + plane.offset();
                            }
                        }
                    });
                }
            }
        }
        return values;
    }
}
