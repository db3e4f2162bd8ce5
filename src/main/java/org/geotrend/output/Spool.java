package org.geotrend.output;

import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import org.geotrend.stack.ScratchFile;

/**
 * Float bands in a temporary file, which any thread may write and read in windows of any shape. A job's first pass
 * writes blocks that follow the source's layout. Its second pass starts when every p is known, and reads the tiles of
 * the result.
 */
public final class Spool implements TileSource, Closeable {
    /**
     * The side of the square cells in which the file is stored. A tile of the result, halved for an overview, is
     * exactly one cell.
     */
    private static final int CELL = 128;

    private final ScratchFile file;
    private final long across;
    private final int bands;

    public Spool(Path folder, int width, int bands) throws IOException {
        file = new ScratchFile(folder);
        across = (width - 1L) / CELL + 1;
        this.bands = bands;
    }

    /** Stores a window, given as values[band][pixel] row by row. */
    public void write(Rectangle window, float[][] values) throws IOException {
        transfer(window, values, true);
    }

    @Override
    public float[][] read(Rectangle window) throws IOException {
        float[][] values = new float[bands][window.width * window.height];
        transfer(window, values, false);
        return values;
    }

    private void transfer(Rectangle window, float[][] values, boolean writing) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(CELL * CELL * Float.BYTES).order(ByteOrder.nativeOrder());
        for (int row = window.y / CELL; row <= (window.y + window.height - 1) / CELL; row++) {
            for (int col = window.x / CELL; col <= (window.x + window.width - 1) / CELL; col++) {
                Rectangle part = new Rectangle(col * CELL, row * CELL, CELL, CELL).intersection(window);
                // Rows narrower than the cell are written one by one: what lies between them is another block's.
                int together = !writing || part.width == CELL ? part.height : 1;
                for (int band = 0; band < bands; band++) {
                    long cell = ((row * across + col) * bands + band) * CELL * CELL;
                    for (int y = part.y; y < part.y + part.height; y += together) {
                        long position = (cell + (long) (y % CELL) * CELL + part.x % CELL) * Float.BYTES;
                        int first = (y - window.y) * window.width + part.x - window.x;
                        bytes.clear().limit(((together - 1) * CELL + part.width) * Float.BYTES);
                        FloatBuffer floats = bytes.asFloatBuffer();
                        if (!writing) {
                            file.read(bytes, position);
                        }
                        copy(floats, values[band], first, window.width, part.width, together, writing);
                        if (writing) {
                            file.write(bytes, position);
                        }
                    }
                }
            }
        }
    }

    private static void copy(
            FloatBuffer cell, float[] band, int first, int stride, int width, int rows, boolean toCell) {
        for (int row = 0; row < rows; row++) {
            if (toCell) {
                cell.put(row * CELL, band, first + row * stride, width);
            } else {
                cell.get(row * CELL, band, first + row * stride, width);
            }
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
