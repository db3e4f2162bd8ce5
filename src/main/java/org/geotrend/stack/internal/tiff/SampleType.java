package org.geotrend.stack.internal.tiff;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.geotrend.stack.internal.files.UnreadableException;

/** The kinds of number that a TIFF holds, and their widening to double. */
public enum SampleType {
    UINT8(1, 1),
    INT8(2, 1),
    UINT16(1, 2),
    INT16(2, 2),
    UINT32(1, 4),
    INT32(2, 4),
    UINT64(1, 8),
    INT64(2, 8),
    FLOAT16(3, 2),
    FLOAT32(3, 4),
    FLOAT64(3, 8);

    static final VarHandle SHORTS = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int format;
    private final int size;

    SampleType(int format, int size) {
        this.format = format;
        this.size = size;
    }

    static SampleType of(int format, int bits) throws UnreadableException {
        for (SampleType type : values()) {
            // Format 4, "undefined", is read as unsigned.
            // Unsigned samples of other widths (GDAL's NBITS) are unpacked to the next type.
            boolean fits = (type.format == 1 && bits > 0 && bits < 32) ? type.size * 8 >= bits : type.size * 8 == bits;
            if (type.format == (format == 4 ? 1 : format) && fits) {
                return type;
            }
        }
        throw new UnreadableException("has " + (format > 4 ? "complex" : bits + "-bit")
                + " samples, which cannot be read; convert it with gdal_translate -ot Float32");
    }

    public boolean isInteger() {
        return format != 3;
    }

    /** In bytes. */
    int size() {
        return size;
    }

    /**
     * Converts {@code count} little-endian samples to double. The first is at byte {@code first}, and they are {@code
     * stride} bytes apart.
     */
    void widen(byte[] bytes, int first, int stride, double[] out, int count) {
        if (this == INT16) {
            for (int i = 0; i < count; i++) {
                out[i] = (short) SHORTS.get(bytes, first + i * stride);
            }
        } else if (this == FLOAT32) {
            for (int i = 0; i < count; i++) {
                out[i] = Float.intBitsToFloat((int) INTS.get(bytes, first + i * stride));
            }
        } else {
            for (int i = 0; i < count; i++) {
                out[i] = value(bytes, first + i * stride);
            }
        }
    }

    private double value(byte[] bytes, int at) {
        return switch (this) {
            case UINT8 -> bytes[at] & 0xFF;
            case INT8 -> bytes[at];
            case UINT16 -> (short) SHORTS.get(bytes, at) & 0xFFFF;
            case INT16 -> (short) SHORTS.get(bytes, at);
            case UINT32 -> (double) Integer.toUnsignedLong((int) INTS.get(bytes, at));
            case INT32 -> (int) INTS.get(bytes, at);
            case UINT64 -> unsigned((long) LONGS.get(bytes, at));
            case INT64 -> (double) (long) LONGS.get(bytes, at);
            case FLOAT16 -> half((short) SHORTS.get(bytes, at));
            case FLOAT32 -> Float.intBitsToFloat((int) INTS.get(bytes, at));
            case FLOAT64 -> Double.longBitsToDouble((long) LONGS.get(bytes, at));
        };
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : (double) bits + 0x1p64;
    }

    private static double half(int bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double size = exponent == 0x1F
                ? Double.NaN
                : exponent == 0 ? fraction * 0x1p-24 : Math.scalb((double) (fraction + 0x400), exponent - 25);
        return bits < 0 ? -size : size;
    }
}
