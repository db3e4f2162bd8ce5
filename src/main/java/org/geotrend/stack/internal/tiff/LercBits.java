package org.geotrend.stack.internal.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipException;

/** The codings inside a Lerc2 blob. Each reads from a little-endian buffer, and moves it on. */
final class LercBits {
    private LercBits() {}

    /** Reads which pixels are valid. That is stored as one bit a pixel, high bit first, with run-length coded bytes. */
    static boolean[] mask(ByteBuffer in, int pixels, int validCount) {
        int length = in.getInt();
        int end = in.position() + length;
        boolean[] valid = new boolean[pixels];
        Arrays.fill(valid, validCount > 0);
        int pixel = 0;
        while (in.position() < end) {
            int run = in.getShort();
            if (run == Short.MIN_VALUE) {
                break;
            }
            int repeated = run > 0 ? 0 : in.get();
            for (int i = 0; i < Math.abs(run); i++) {
                int bits = run > 0 ? in.get() : repeated;
                for (int bit = 0x80; bit > 0 && pixel < pixels; bit >>= 1) {
                    valid[pixel++] = (bits & bit) != 0;
                }
            }
        }
        in.position(end);
        return valid;
    }

    /**
     * Reads up to {@code most} bit-packed integers. They are stored either directly, or as positions in a table of
     * values whose first entry is always 0 and is not stored.
     */
    static int[] integers(ByteBuffer in, int most) {
        int head = in.get() & 0xFF;
        int count = head >> 6 == 0 ? in.getInt() : head >> 6 == 1 ? in.getChar() : in.get() & 0xFF;
        if (count < 0 || count > most) {
            throw new IllegalArgumentException("Too many integers");
        }
        if ((head & 0x20) == 0) {
            return unpack(in, count, head & 0x1F);
        }
        int[] table = unpack(in, Math.max(0, (in.get() & 0xFF) - 1), head & 0x1F);
        return Arrays.stream(unpack(in, count, Integer.SIZE - Integer.numberOfLeadingZeros(table.length)))
                .map(position -> position == 0 ? 0 : table[position - 1])
                .toArray();
    }

    private static int[] unpack(ByteBuffer in, int count, int width) {
        int[] values = new int[count];
        long held = 0;
        for (int i = 0, bits = 0; i < count; i++, held >>>= width, bits -= width) {
            for (; bits < width; bits += 8) {
                held |= (in.get() & 0xFFL) << bits;
            }
            values[i] = (int) (held & ((1L << width) - 1));
        }
        return values;
    }

    /** A table of prefix codes and the symbols coded by it, both high bit first in words of 32. */
    static final class Huffman {
        private static final int MOST_SYMBOLS = 1 << 15;

        private final ByteBuffer in;

        /**
         * The symbol of each code. A key is the code with a 1 bit put before it, so that codes of different lengths
         * differ.
         */
        private final Map<Long, Integer> symbols = new HashMap<>();

        private int word;
        private int left;

        Huffman(ByteBuffer in) {
            this.in = in;
            in.getInt();
            int size = Math.max(1, in.getInt());
            int first = in.getInt();
            in.getInt();
            int[] lengths = integers(in, MOST_SYMBOLS);
            for (int i = 0; i < lengths.length; i++) {
                long code = 1;
                for (int bit = 0; bit < lengths[i]; bit++) {
                    code = (code << 1) | bit();
                }
                symbols.put(code, (first + i) % size);
            }
            left = 0;
        }

        private int bit() {
            if (left == 0) {
                word = in.getInt();
                left = Integer.SIZE;
            }
            return (word >>> --left) & 1;
        }

        int next() throws ZipException {
            long code = 1;
            for (int length = 0; length < Integer.SIZE; length++) {
                code = (code << 1) | bit();
                Integer symbol = symbols.get(code);
                if (symbol != null) {
                    return symbol;
                }
            }
            throw new ZipException("Unknown Huffman code");
        }
    }
}
