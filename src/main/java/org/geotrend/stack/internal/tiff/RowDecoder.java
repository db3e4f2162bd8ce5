package org.geotrend.stack.internal.tiff;

import static org.geotrend.stack.internal.tiff.SampleType.INTS;
import static org.geotrend.stack.internal.tiff.SampleType.LONGS;
import static org.geotrend.stack.internal.tiff.SampleType.SHORTS;

import java.util.Arrays;

/**
 * Turns a decompressed TIFF row into plain little-endian samples, in place.
 *
 * @param predictor 1 none, 2 differences of samples (TIFF 6.0, section 14), 3 of bytes (Adobe Technical Note 3)
 * @param size the bytes in a sample
 * @param samples the samples in a pixel
 */
record RowDecoder(int predictor, boolean bigEndian, int size, int samples) {

    void decode(byte[] bytes, int from, int length) {
        if (predictor == 3) {
            undoFloatingPoint(bytes, from, length);
            return;
        }
        if (bigEndian) {
            swap(bytes, from, from + length);
        }
        if (predictor == 2) {
            accumulate(bytes, from, from + length, size, samples * size);
        }
    }

    private void swap(byte[] bytes, int from, int to) {
        for (int sample = from; sample < to; sample += size) {
            for (int low = sample, high = sample + size - 1; low < high; low++, high--) {
                byte kept = bytes[low];
                bytes[low] = bytes[high];
                bytes[high] = kept;
            }
        }
    }

    private static void accumulate(byte[] b, int from, int to, int size, int back) {
        for (int i = from + back; i < to; i += size) {
            switch (size) {
                case 1 -> b[i] += b[i - back];
                case 2 -> SHORTS.set(b, i, (short) ((short) SHORTS.get(b, i) + (short) SHORTS.get(b, i - back)));
                case 4 -> INTS.set(b, i, (int) INTS.get(b, i) + (int) INTS.get(b, i - back));
                default -> LONGS.set(b, i, (long) LONGS.get(b, i) + (long) LONGS.get(b, i - back));
            }
        }
    }

    /** The row holds the highest byte of every sample, then the next, whatever the file's byte order. */
    private void undoFloatingPoint(byte[] bytes, int from, int length) {
        byte[] planes = Arrays.copyOfRange(bytes, from, from + length);
        accumulate(planes, 0, length, 1, samples);
        int count = length / size;
        for (int plane = 0; plane < size; plane++) {
            for (int i = 0; i < count; i++) {
                bytes[from + i * size + size - 1 - plane] = planes[plane * count + i];
            }
        }
    }
}
