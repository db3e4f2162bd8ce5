package org.geotrend.operator;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Polygons in pixel coordinates. A pixel is inside if its centre is in any of them, as in GDAL's rasteriser. */
final class Outline {
    private final List<Shape> shapes = new ArrayList<>();
    private final Rectangle bounds;

    /** Takes a run of pixels that are inside. */
    interface Runs {
        /** Takes the pixels of row {@code y} from {@code from} up to, but without, {@code to}. */
        void accept(int y, int from, int to);
    }

    private record Shape(List<double[]> rings, Envelope envelope) {}

    /** Takes each polygon as closed rings of x, y pairs, its shell first. */
    Outline(List<List<double[]>> polygons, Rectangle grid) {
        Envelope all = new Envelope();
        Envelope onGrid = envelope(grid);
        for (List<double[]> rings : polygons) {
            Envelope envelope = new Envelope();
            double[] shell = rings.get(0);
            for (int i = 0; i < shell.length; i += 2) {
                envelope.expandToInclude(shell[i], shell[i + 1]);
            }
            if (envelope.intersects(onGrid)) {
                shapes.add(new Shape(rings, envelope));
                all.expandToInclude(envelope.intersection(onGrid));
            }
        }
        // The tight box around the pixels inside, found a band of rows at a time.
        Rectangle tight = new Rectangle(0, 0, -1, -1);
        for (int y = (int) all.getMinY(); y < all.getMaxY(); y += 1024) {
            Rectangle rows = new Rectangle(grid.x, y, grid.width, 1024).intersection(grid);
            scan(rows, (row, from, to) -> tight.add(new Rectangle(from, row, to - from, 1)));
        }
        bounds = tight;
    }

    private static Envelope envelope(Rectangle box) {
        return new Envelope(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    }

    /** The smallest box around the pixels inside; empty without any. */
    Rectangle bounds() {
        return new Rectangle(bounds);
    }

    /** Finds the runs within a window. Those of different polygons may overlap. */
    void scan(Rectangle window, Runs runs) {
        Envelope wanted = envelope(window);
        double[][] crossings = new double[window.height][4];
        int[] counts = new int[window.height];
        for (Shape shape : shapes) {
            if (shape.envelope.intersects(wanted)) {
                shape.rings.forEach(ring -> cross(ring, window, crossings, counts));
                for (int row = 0; row < window.height; row++) {
                    pair(crossings[row], counts[row], window, window.y + row, runs);
                    counts[row] = 0;
                }
            }
        }
    }

    /** Notes where a ring crosses the centre line of each row. */
    private static void cross(double[] ring, Rectangle window, double[][] crossings, int[] counts) {
        for (int i = 2; i < ring.length; i += 2) {
            double x0 = ring[i - 2];
            double y0 = ring[i - 1];
            double y1 = ring[i + 1];
            int end = firstCentreFrom(Math.max(y0, y1), window.y, window.height);
            for (int y = firstCentreFrom(Math.min(y0, y1), window.y, window.height); y < end; y++) {
                int row = y - window.y;
                if (counts[row] == crossings[row].length) {
                    crossings[row] = Arrays.copyOf(crossings[row], 2 * counts[row]);
                }
                crossings[row][counts[row]++] = x0 + (y + 0.5 - y0) / (y1 - y0) * (ring[i] - x0);
            }
        }
    }

    private static void pair(double[] crossings, int count, Rectangle window, int y, Runs runs) {
        Arrays.sort(crossings, 0, count);
        for (int i = 0; i + 1 < count; i += 2) {
            int from = firstCentreFrom(crossings[i], window.x, window.width);
            int to = firstCentreFrom(crossings[i + 1], window.x, window.width);
            if (from < to) {
                runs.accept(y, from, to);
            }
        }
    }

    private static int firstCentreFrom(double coordinate, int start, int length) {
        return (int) Math.max(start, Math.min(start + length, Math.ceil(coordinate - 0.5)));
    }
}
