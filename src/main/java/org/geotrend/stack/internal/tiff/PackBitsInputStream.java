package org.geotrend.stack.internal.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.geotrend.stack.internal.files.BulkInputStream;

/** Decodes the PackBits run lengths of TIFF 6.0, section 9. */
final class PackBitsInputStream extends BulkInputStream {
    private static final int NO_OPERATION = 128;

    private final InputStream in;
    private int left;

    /** The byte of the current run, or −1 where its bytes follow in the stream. */
    private int repeated;

    PackBitsInputStream(InputStream in) {
        this.in = in;
    }

    @Override
    public int read(byte[] target, int offset, int wanted) throws IOException {
        while (left == 0) {
            int header = in.read();
            if (header < 0) {
                return -1;
            }
            if (header != NO_OPERATION) {
                left = header < NO_OPERATION ? header + 1 : 257 - header;
                repeated = header < NO_OPERATION ? -1 : in.read();
            }
        }
        int count = Math.min(wanted, left);
        if (repeated < 0) {
            count = in.read(target, offset, count);
        } else {
            Arrays.fill(target, offset, offset + count, (byte) repeated);
        }
        left -= Math.max(count, 0);
        return count;
    }
}
