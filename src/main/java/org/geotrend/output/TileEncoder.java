package org.geotrend.output;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * Compresses one band of one tile into a zlib stream (RFC 1950) of one Deflate block (RFC 1951). One thread uses it for
 * tile after tile.
 *
 * <p>zlib looks for repeats at every byte. Floats repeat whole or not at all, so this coder looks only once for each
 * value, at the last place where that value occurred. A "word" here is the four bytes of one value. The files are about
 * as small as zlib's, and any inflater reads them. docs/performance.md has the measurement for which this coder is
 * kept.
 */
final class TileEncoder {
    static final int SIDE = 256;

    private static final int WORDS = SIDE * SIDE;
    private static final int HASH_BITS = 13;

    // The limits of a copy, in words. Deflate reaches 32,768 bytes back, and copies up to 258 bytes.
    private static final int FARTHEST = 8192;
    private static final int LONGEST = 64;

    private static final int END_OF_BLOCK = 256;
    private static final int LITERAL_SYMBOLS = 286;
    private static final int DISTANCE_SYMBOLS = 30;

    /** For each distance in words: its symbol in the lowest byte, then the number of its extra bits, then those. */
    private static final int[] DISTANCES = describe(FARTHEST, 1, 1);

    /** The same for each length, whose symbols count from the first after the end of the block. */
    private static final int[] LENGTHS = describe(LONGEST, 3, 2);

    private final ByteBuffer plain = ByteBuffer.allocate(WORDS * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final int[] words = new int[WORDS + 1];
    private final char[] lastSeen = new char[1 << HASH_BITS];

    /** For each word that starts a copy, its distance, and its length above that; 0 for a word that is spelt out. */
    private final int[] copies = new int[WORDS];

    private final int[] literalCounts = new int[LITERAL_SYMBOLS];
    private final int[] distanceCounts = new int[DISTANCE_SYMBOLS];

    /** The stream, from the lowest bit of the first int. No byte's code is longer than 15 bits. */
    private final int[] out = new int[2 * WORDS + 256];

    private final ByteBuffer packed =
            ByteBuffer.allocate(out.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** In bits. */
    private int written;

    /** Takes width × height values, and pads them to a whole tile. The bytes are valid until the next call. */
    ByteBuffer encode(float[] values, int width, int height) {
        FloatBuffer floats = plain.clear().asFloatBuffer();
        if (width * height < WORDS) {
            Arrays.fill(plain.array(), (byte) 0);
        }
        copyRows(values, width, height, floats);
        plain.asIntBuffer().get(words, 0, WORDS);
        Adler32 checksum = new Adler32();
        checksum.update(plain);

        Arrays.fill(lastSeen, (char) 0);
        Arrays.fill(literalCounts, 0);
        Arrays.fill(distanceCounts, 0);
        literalCounts[END_OF_BLOCK] = 1;
        findCopies();
        HuffmanCode literals = HuffmanCode.of(literalCounts);
        HuffmanCode distances = HuffmanCode.of(distanceCounts);
        writeHeader(literals, distances);
        writeWords(literals.codes(), literals.lengths(), distances.codes(), distances.lengths());
        put(literals.codes()[END_OF_BLOCK], literals.lengths()[END_OF_BLOCK]);
        put(0, -written & 7);
        put(Integer.reverseBytes((int) checksum.getValue()), Integer.SIZE);
        packed.clear().asIntBuffer().put(out, 0, written / Integer.SIZE + 1);
        return packed.limit(written / Byte.SIZE);
    }

    private static void copyRows(float[] values, int width, int height, FloatBuffer tile) {
        if (width == SIDE) {
            tile.put(0, values, 0, width * height);
            return;
        }
        for (int row = 0; row < height; row++) {
            tile.put(row * SIDE, values, row * width, width);
        }
    }

    private void findCopies() {
        int at = 0;
        while (at < WORDS) {
            int word = words[at];
            int slot = (word * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
            int distance = at - lastSeen[slot];
            lastSeen[slot] = (char) at;
            if (words[at - distance] == word && distance > 0 && distance <= FARTHEST) {
                int length = 1;
                while (words[at + length] == words[at + length - distance] && length < LONGEST && at + length < WORDS) {
                    length++;
                }
                literalCounts[END_OF_BLOCK + 1 + (LENGTHS[length] & 0xFF)]++;
                distanceCounts[DISTANCES[distance] & 0xFF]++;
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
    }

    /**
     * Makes the table of symbols and extra bits. Deflate codes lengths and distances like floats: the exponent and the
     * {@code kept} highest bits make the symbol, and the rest are extra bits.
     */
    private static int[] describe(int mostWords, int fewestBytes, int kept) {
        int[] table = new int[mostWords + 1];
        for (int words = 1; words <= mostWords; words++) {
            int value = words * Float.BYTES - fewestBytes;
            int extra = Integer.SIZE - 1 - kept - Integer.numberOfLeadingZeros(value | 1 << kept);
            table[words] = (value & ((1 << extra) - 1)) << 16 | extra << 8 | ((extra << kept) + (value >> extra));
        }
        return table;
    }

    private void writeHeader(HuffmanCode literals, HuffmanCode distances) {
        written = 0;
        out[0] = 0;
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

    /**
     * Writes the data. Each word becomes two runs of at most 30 bits: its two halves, or the length and the distance of
     * a copy. The loop calls no method, as that would slow it.
     */
    private void writeWords(int[] codes, int[] lengths, int[] distanceCodes, int[] distanceLengths) {
        int end = written;
        long pending = out[end >> 5] & 0xFFFFFFFFL;
        int at = 0;
        while (at < WORDS) {
            int copy = copies[at];
            int first;
            int firstBits;
            int second;
            int secondBits;
            if (copy == 0) {
                int word = words[at++];
                firstBits = lengths[word & 0xFF];
                first = codes[word & 0xFF] | codes[word >>> 8 & 0xFF] << firstBits;
                firstBits += lengths[word >>> 8 & 0xFF];
                secondBits = lengths[word >>> 16 & 0xFF];
                second = codes[word >>> 16 & 0xFF] | codes[word >>> 24] << secondBits;
                secondBits += lengths[word >>> 24];
            } else {
                int length = LENGTHS[copy >> 16];
                int distance = DISTANCES[copy & 0xFFFF];
                firstBits = lengths[END_OF_BLOCK + 1 + (length & 0xFF)];
                first = codes[END_OF_BLOCK + 1 + (length & 0xFF)] | (length >> 16) << firstBits;
                firstBits += length >> 8 & 0xFF;
                secondBits = distanceLengths[distance & 0xFF];
                second = distanceCodes[distance & 0xFF] | (distance >> 16) << secondBits;
                secondBits += distance >> 8 & 0xFF;
                at += copy >> 16;
            }
            // Storing every time is cheaper than asking whether an int is full.
            pending |= (long) first << (end & 31);
            out[end >> 5] = (int) pending;
            pending >>>= ((end & 31) + firstBits) & 32;
            end += firstBits;
            pending |= (long) second << (end & 31);
            out[end >> 5] = (int) pending;
            pending >>>= ((end & 31) + secondBits) & 32;
            end += secondBits;
        }
        out[end >> 5] = (int) pending;
        written = end;
    }

    private void put(int bits, int count) {
        long shifted = Integer.toUnsignedLong(bits) << (written & 31);
        out[written >> 5] |= (int) shifted;
        out[(written >> 5) + 1] = (int) (shifted >>> 32);
        written += count;
    }
}
