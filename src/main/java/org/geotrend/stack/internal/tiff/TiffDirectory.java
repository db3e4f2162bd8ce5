package org.geotrend.stack.internal.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.geotrend.stack.GeoKeys;
import org.geotrend.stack.Tags;
import org.geotrend.stack.internal.files.ByteSource;
import org.geotrend.stack.internal.files.OtherFormats;
import org.geotrend.stack.internal.files.UnreadableException;
import org.jspecify.annotations.Nullable;

/** The tags of one image in a TIFF or BigTIFF. Values are read when asked for, so the file must still be open. */
public final class TiffDirectory {
    private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};
    private static final int LONGEST_VALUE = 1 << 28;

    private final ByteSource file;
    private final long length;
    private final ByteOrder order;
    private final boolean big;
    private final Map<Integer, Entry> entries = new HashMap<>();
    private final long next;

    private record Entry(int type, long count, ByteBuffer value) {}

    private TiffDirectory(ByteSource file, long length, ByteOrder order, boolean big, long position)
            throws IOException {
        this.file = file;
        this.length = length;
        this.order = order;
        this.big = big;
        int word = big ? 8 : 4;
        long count = big ? read(position, 8).getLong() : read(position, 2).getChar();
        ByteBuffer table = read(position + (big ? 8 : 2), count * (4 + 2 * word) + word);
        for (long i = 0; i < count; i++) {
            int tag = table.getChar();
            entries.put(tag, new Entry(table.getChar(), word(table), table.slice(table.position(), word)));
            table.position(table.position() + word);
        }
        next = word(table);
    }

    public static TiffDirectory first(ByteSource file, long length) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(16);
        if (length < start.capacity()) {
            throw new EOFException();
        }
        file.read(start, 0);
        char mark = start.getChar(0);
        start.order(mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int version = start.getChar(2);
        if ((mark != 0x4949 && mark != 0x4D4D) || (version != 42 && version != 43)) {
            throw new UnreadableException(OtherFormats.describe(start.array()));
        }
        long position = version == 43 ? start.getLong(8) : Integer.toUnsignedLong(start.getInt(4));
        return new TiffDirectory(file, length, start.order(), version == 43, position);
    }

    /** The next image of the file: an overview, a mask or another page. */
    public @Nullable TiffDirectory next() throws IOException {
        return next == 0 ? null : new TiffDirectory(file, length, order, big, next);
    }

    ByteOrder order() {
        return order;
    }

    long fileLength() {
        return length;
    }

    public boolean has(int tag) {
        return entries.containsKey(tag);
    }

    /** The first value of a tag, up to the largest int. */
    public int integer(int tag, int absent) throws IOException {
        long[] values = integers(tag);
        return values.length == 0 ? absent : (int) Math.min(values[0], Integer.MAX_VALUE);
    }

    public long[] integers(int tag) throws IOException {
        Entry entry = entries.get(tag);
        if (entry == null) {
            return new long[0];
        }
        ByteBuffer bytes = bytes(entry);
        long[] values = new long[(int) entry.count];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (TYPE_SIZES[entry.type]) {
                case 1 -> bytes.get() & 0xFF;
                case 2 -> bytes.getChar();
                case 4 -> Integer.toUnsignedLong(bytes.getInt());
                default -> bytes.getLong();
            };
        }
        return values;
    }

    public double[] doubles(int tag) throws IOException {
        Entry entry = entries.get(tag);
        int type = entry == null ? 0 : entry.type;
        return Arrays.stream(integers(tag))
                .mapToDouble(bits -> type == 12
                        ? Double.longBitsToDouble(bits)
                        : type == 11 ? Float.intBitsToFloat((int) bits) : (double) bits)
                .toArray();
    }

    /** A text tag; empty where absent. */
    public String text(int tag, Charset charset) throws IOException {
        Entry entry = entries.get(tag);
        String text = entry == null ? "" : charset.decode(bytes(entry)).toString();
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == 0) {
            end--;
        }
        return text.substring(0, end);
    }

    public GeoKeys geoKeys() throws IOException {
        return new GeoKeys(
                Arrays.stream(integers(Tags.GEO_KEYS)).mapToInt(v -> (int) v).toArray(),
                doubles(Tags.GEO_DOUBLES),
                text(Tags.GEO_ASCII, StandardCharsets.ISO_8859_1));
    }

    private ByteBuffer bytes(Entry entry) throws IOException {
        if (entry.type >= TYPE_SIZES.length || TYPE_SIZES[entry.type] == 0 || entry.count < 0 || entry.count > length) {
            throw new UnreadableException("is damaged: one of its tags makes no sense");
        }
        long size = entry.count * TYPE_SIZES[entry.type];
        ByteBuffer value = entry.value.duplicate().order(order);
        return size <= value.capacity() ? value.limit((int) size) : read(word(value), size);
    }

    private long word(ByteBuffer bytes) {
        return big ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
    }

    private ByteBuffer read(long position, long size) throws IOException {
        if (position < 0 || size < 0 || size > LONGEST_VALUE || position > length - size) {
            throw new EOFException();
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size).order(order);
        file.read(bytes, position);
        return bytes.flip();
    }
}
