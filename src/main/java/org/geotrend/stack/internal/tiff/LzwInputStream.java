package org.geotrend.stack.internal.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.geotrend.stack.internal.files.BulkInputStream;

/** Decodes the LZW of TIFF 6.0, section 13: codes of 9 to 12 bits, high bit first, that widen one code early. */
final class LzwInputStream extends BulkInputStream {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int CODES = 4096;

    private final InputStream in;
    private final byte[] input;
    private int inputAt;
    private int inputEnd;
    private int bits;
    private int bitCount;

    // A code stands for the string of its prefix code and one more byte.
    private final short[] prefix = new short[CODES];
    private final byte[] suffix = new byte[CODES];
    private final short[] length = new short[CODES];
    private int free = END + 1;
    private int previous = -1;

    private final byte[] string = new byte[CODES];
    private int stringAt;
    private int stringEnd;
    private boolean ended;

    LzwInputStream(InputStream in, byte[] buffer) {
        this.in = in;
        input = buffer;
        for (int code = 0; code < CLEAR; code++) {
            suffix[code] = (byte) code;
            length[code] = 1;
        }
    }

    @Override
    public int read(byte[] target, int offset, int wanted) throws IOException {
        int done = 0;
        while (done < wanted && (stringAt < stringEnd || nextString())) {
            while (done < wanted && stringAt < stringEnd) {
                target[offset + done++] = string[stringAt++];
            }
        }
        return done == 0 && wanted > 0 ? -1 : done;
    }

    private boolean nextString() throws IOException {
        int code = ended ? END : nextCode();
        for (; code == CLEAR; code = nextCode()) {
            free = END + 1;
            previous = -1;
        }
        if (code == END) {
            ended = true;
            return false;
        }
        if (code > free || (code == free && previous < 0)) {
            throw new ZipException("Unknown LZW code");
        }
        // The code about to be defined is the string before it, and that string's first byte.
        int known = code == free ? previous : code;
        stringAt = 0;
        stringEnd = length[known];
        for (int i = stringEnd - 1, link = known; i >= 0; i--, link = prefix[link]) {
            string[i] = suffix[link];
        }
        if (code == free) {
            string[stringEnd++] = string[0];
        }
        if (previous >= 0 && free < CODES) {
            prefix[free] = (short) previous;
            suffix[free] = string[0];
            length[free++] = (short) (length[previous] + 1);
        }
        previous = code;
        return true;
    }

    private int nextCode() throws IOException {
        int width = free < 511 ? 9 : free < 1023 ? 10 : free < 2047 ? 11 : 12;
        while (bitCount < width) {
            if (inputAt >= inputEnd) {
                inputAt = 0;
                inputEnd = in.read(input);
                if (inputEnd <= 0) {
                    return END;
                }
            }
            bits = (bits << 8) | (input[inputAt++] & 0xFF);
            bitCount += 8;
        }
        bitCount -= width;
        return (bits >>> bitCount) & ((1 << width) - 1);
    }
}
