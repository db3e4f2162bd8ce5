package org.geotrend.stack.internal.tiff;

import java.io.IOException;
import java.io.InputStream;
import org.geotrend.stack.internal.files.BulkInputStream;

/** Unpacks samples of 1 to 31 bits to little-endian ones of whole bytes. They come high bit first, in rows of whole bytes. */
final class BitsInputStream extends BulkInputStream {
    private final InputStream in;
    private final int bits;
    private final int size;
    private final boolean lowByteFirst;
    private final byte[] packed;
    private final byte[] row;
    private int at;

    /**
     * Unpacks a stream of rows.
     *
     * @param samples the number of samples in a row
     * @param size the bytes in one unpacked sample
     */
    BitsInputStream(InputStream in, int bits, int samples, int size, boolean bigEndian) {
        this.in = in;
        this.bits = bits;
        this.size = size;
        // GDAL, on a little-endian machine, writes a 24-bit sample low byte first in a big-endian file, and only there.
        lowByteFirst = bits == 24 && bigEndian;
        packed = new byte[(int) (((long) samples * bits + 7) / 8)];
        row = new byte[samples * size];
        at = row.length;
    }

    @Override
    public int read(byte[] target, int offset, int wanted) throws IOException {
        if (at == row.length) {
            if (in.readNBytes(packed, 0, packed.length) < packed.length) {
                return -1;
            }
            unpack();
            at = 0;
        }
        int count = Math.min(wanted, row.length - at);
        System.arraycopy(row, at, target, offset, count);
        at += count;
        return count;
    }

    private void unpack() {
        long held = 0;
        int count = 0;
        for (int from = 0, to = 0; to < row.length; to += size) {
            for (; count < bits; count += 8) {
                held = (held << 8) | (packed[from++] & 0xFF);
            }
            count -= bits;
            int sample = (int) ((held >>> count) & ((1L << bits) - 1));
            sample = lowByteFirst ? Integer.reverseBytes(sample) >>> 8 : sample;
            for (int i = 0; i < size; i++) {
                row[to + i] = (byte) (sample >>> (8 * i));
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
