package org.geotrend.stack;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds the start of a little-endian TIFF or BigTIFF: its signature and all its directories. */
public final class TiffHeader {
    private final boolean big;
    private final int word;
    private final List<Directory> directories = new ArrayList<>();

    private record Field(int type, int count, byte[] bytes) {}

    public TiffHeader(boolean big) {
        this.big = big;
        word = big ? 8 : 4;
    }

    public Directory addDirectory() {
        Directory directory = new Directory();
        directories.add(directory);
        return directory;
    }

    /** The tags of one image. */
    public final class Directory {
        private final Map<Integer, Field> fields = new TreeMap<>();

        private Directory() {}

        public Directory shorts(int tag, int... values) {
            return integers(tag, 3, 2, Arrays.stream(values).asLongStream().toArray());
        }

        public Directory longs(int tag, long... values) {
            return integers(tag, 4, 4, values);
        }

        /** Positions in the file, which BigTIFF stores in 64 bits. */
        public Directory offsets(int tag, long[] values) {
            return integers(tag, big ? 16 : 4, word, values);
        }

        public Directory doubles(int tag, double... values) {
            return integers(
                    tag,
                    12,
                    8,
                    Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
        }

        public Directory text(int tag, String value) {
            byte[] bytes = (value + "\0").getBytes(StandardCharsets.UTF_8);
            fields.put(tag, new Field(2, bytes.length, bytes));
            return this;
        }

        /**
         * Points a tag to a text that the caller writes elsewhere in the file. Its length includes the closing zero,
         * and must be more than 8 bytes, since a shorter text is stored in the tag itself.
         */
        public Directory textAt(int tag, long position, int length) {
            ByteBuffer bytes = ByteBuffer.allocate(word);
            put(bytes, position, word);
            fields.put(tag, new Field(2, length, bytes.array()));
            return this;
        }

        public Directory geoKeys(GeoKeys keys) {
            if (keys.directory().length > 0) {
                shorts(Tags.GEO_KEYS, keys.directory());
            }
            if (keys.doubles().length > 0) {
                doubles(Tags.GEO_DOUBLES, keys.doubles());
            }
            if (!keys.ascii().isEmpty()) {
                // The keys hold byte offsets into this text, so it is written in the one-byte encoding in which it was
                // read.
                byte[] bytes = (keys.ascii() + "\0").getBytes(StandardCharsets.ISO_8859_1);
                fields.put(Tags.GEO_ASCII, new Field(2, bytes.length, bytes));
            }
            return this;
        }

        private Directory integers(int tag, int type, int size, long[] values) {
            ByteBuffer bytes = ByteBuffer.allocate(size * values.length);
            for (long value : values) {
                put(bytes, value, size);
            }
            fields.put(tag, new Field(type, values.length, bytes.array()));
            return this;
        }

        private int tableSize() {
            return (big ? 8 : 2) + fields.size() * (4 + 2 * word) + word;
        }

        private int size() {
            return tableSize()
                    + fields.values().stream().mapToInt(this::sizeApart).sum();
        }

        /** A value too long for its entry follows the table, at an even position. */
        private int sizeApart(Field field) {
            return field.bytes.length <= word ? 0 : (field.bytes.length + 1) & ~1;
        }

        private void write(ByteBuffer out, boolean last) {
            int apart = out.position() + tableSize();
            put(out, fields.size(), big ? 8 : 2);
            for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
                Field field = entry.getValue();
                out.putShort(entry.getKey().shortValue()).putShort((short) field.type);
                put(out, field.count, word);
                if (sizeApart(field) == 0) {
                    out.put(Arrays.copyOf(field.bytes, word));
                } else {
                    put(out, apart, word);
                    out.put(apart, field.bytes);
                    apart += sizeApart(field);
                }
            }
            put(out, last ? 0 : apart, word);
            out.position(apart);
        }
    }

    public ByteBuffer toBytes() {
        ByteBuffer out =
                buffer(2 * word + directories.stream().mapToInt(Directory::size).sum());
        out.put((byte) 'I').put((byte) 'I').putShort((short) (big ? 43 : 42));
        if (big) {
            out.putInt(8);
        }
        put(out, 2L * word, word);
        for (int i = 0; i < directories.size(); i++) {
            directories.get(i).write(out, i == directories.size() - 1);
        }
        return out.flip();
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void put(ByteBuffer out, long value, int size) {
        for (int i = 0; i < size; i++) {
            out.put((byte) (value >>> (8 * i)));
        }
    }
}
