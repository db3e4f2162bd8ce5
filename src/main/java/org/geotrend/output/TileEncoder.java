package org.geotrend.output;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * Compresses one band of one tile into a zlib stream (RFC 1950) of one Deflate block (RFC 1951). One thread uses it for
 * tile after tile.
 *
 * <p>zlib looks for repeats at every byte, and even at its fastest level takes longer than computing the trend. Floats
 * repeat whole or not at all, so this looks once for each value, at the last place where it occurred. The files are about
 * as small, and any inflater reads them.
 */
final class TileEncoder {
    static final int SIDE = 256;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int WORDS = SIDE * SIDE;
    private static final int HASH_BITS = 13;

    // Deflate reaches 32,768 bytes back and copies up to 258.
    private static final int FARTHEST = 8192;
    private static final int LONGEST = 64;

    private static final int END_OF_BLOCK = 256;
    private static final int LITERAL_SYMBOLS = 286;
    private static final int DISTANCE_SYMBOLS = 30;

    private final ByteBuffer plain = ByteBuffer.allocate(WORDS * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final int[] words = new int[WORDS + 1];
    private final char[] lastSeen = new char[1 << HASH_BITS];

    /** For each word that starts a copy, its distance, and its length above that; 0 for a word that is spelt out. */
    private final int[] copies = new int[WORDS];

    private final int[] literalCounts = new int[LITERAL_SYMBOLS];
    private final int[] distanceCounts = new int[DISTANCE_SYMBOLS];

    /** No byte's code is longer than 15 bits. */
    private final byte[] out = new byte[2 * plain.capacity() + 1024];

    /** In bits. The bits of the last, unfinished byte are also in {@link #pending}. */
    private int written;

    private long pending;

    /** Takes width × height values, and pads them to a whole tile. The bytes are valid until the next call. */
    ByteBuffer encode(float[] values, int width, int height) {
        FloatBuffer floats = plain.clear().asFloatBuffer();
        if (width * height < WORDS) {
            floats.put(0, new float[WORDS]);
        }
        for (int row = 0; row < height; row++) {
            floats.put(row * SIDE, values, row * width, width);
        }
        plain.asIntBuffer().get(words, 0, WORDS);
        Adler32 checksum = new Adler32();
        checksum.update(plain);

        Arrays.fill(lastSeen, (char) 0);
        Arrays.fill(literalCounts, 0);
        Arrays.fill(distanceCounts, 0);
        literalCounts[END_OF_BLOCK] = 1;
        // Short calls get compiled sooner than one long loop.
        for (int at = 0; at < WORDS; ) {
            at = findCopies(at, Math.min(WORDS, at + SIDE));
        }
        HuffmanCode literals = HuffmanCode.of(literalCounts);
        HuffmanCode distances = HuffmanCode.of(distanceCounts);
        writeHeader(literals, distances);
        for (int at = 0; at < WORDS; ) {
            at = writeWords(at, Math.min(WORDS, at + SIDE), literals, distances);
        }
        put(literals.codes()[END_OF_BLOCK], literals.lengths()[END_OF_BLOCK]);
        put(0, -written & 7);
        put(Integer.toUnsignedLong(Integer.reverseBytes((int) checksum.getValue())), Integer.SIZE);
        return ByteBuffer.wrap(out, 0, written / 8);
    }

    private int findCopies(int from, int to) {
        int at = from;
        while (at < to) {
            int word = words[at];
            int slot = (word * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
            int distance = at - lastSeen[slot];
            lastSeen[slot] = (char) at;
            if (words[at - distance] == word && distance > 0 && distance <= FARTHEST) {
                int length = 1;
                int most = Math.min(LONGEST, WORDS - at);
                while (words[at + length] == words[at + length - distance] && length < most) {
                    length++;
                }
                literalCounts[257 + symbol(4 * length - 3, 2)]++;
                distanceCounts[symbol(4 * distance - 1, 1)]++;
                copies[at] = length << 16 | distance;
                at += length;
            } else {
                literalCounts[word & 0xFF]++;
                literalCounts[word >>> 8 & 0xFF]++;
                literalCounts[word >>> 16 & 0xFF]++;
                literalCounts[word >>> 24]++;
                copies[at++] = 0;
            }
        }
        return at;
    }

    /** Lengths and distances are coded like floats: an exponent and {@code kept} bits make the symbol. */
    private static int symbol(int value, int kept) {
        int extra = extraBits(value, kept);
        return (extra << kept) + (value >> extra);
    }

    private static int extraBits(int value, int kept) {
        return Integer.SIZE - 1 - kept - Integer.numberOfLeadingZeros(value | 1 << kept);
    }

    private void writeHeader(HuffmanCode literals, HuffmanCode distances) {
        written = 0;
        pending = 0;
        put(0x0178, 16); // zlib: Deflate, a window of 32 KiB
        put(0b101, 3); // the last block, with codes of its own
        put(LITERAL_SYMBOLS - 257, 5);
        put(DISTANCE_SYMBOLS - 1, 5);
        // Code lengths are written plainly: no code for the three run symbols, and four bits for each of 0 to 15.
        put(19 - 4, 4);
        for (int i = 0; i < 19; i++) {
            put(i < 3 ? 0 : 4, 3);
        }
        for (HuffmanCode code : new HuffmanCode[] {literals, distances}) {
            for (int length : code.lengths()) {
                put(Integer.reverse(length) >>> 28, 4);
            }
        }
    }

    private int writeWords(int from, int to, HuffmanCode literals, HuffmanCode distances) {
        int[] codes = literals.codes();
        int[] lengths = literals.lengths();
        int at = from;
        while (at < to) {
            int copy = copies[at];
            if (copy == 0) {
                int word = words[at++];
                for (int shift = 0; shift < Integer.SIZE; shift += 16) {
                    int low = word >>> shift & 0xFF;
                    int high = word >>> (shift + 8) & 0xFF;
                    put(codes[low] | codes[high] << lengths[low], lengths[low] + lengths[high]);
                }
            } else {
                putCoded(4 * (copy >> 16) - 3, 2, 257, literals);
                putCoded(4 * (copy & 0xFFFF) - 1, 1, 0, distances);
                at += copy >> 16;
            }
        }
        return at;
    }

    private void putCoded(int value, int kept, int firstSymbol, HuffmanCode code) {
        int symbol = firstSymbol + symbol(value, kept);
        int extra = extraBits(value, kept);
        int length = code.lengths()[symbol];
        put(code.codes()[symbol] | (value & ((1 << extra) - 1)) << length, length + extra);
    }

    /** Stores eight bytes every time, which is cheaper than asking whether any is full. */
    private void put(long bits, int count) {
        int used = written & 7;
        long all = pending | bits << used;
        LONGS.set(out, written >> 3, all);
        pending = all >>> ((used + count) & ~7);
        written += count;
    }
}
