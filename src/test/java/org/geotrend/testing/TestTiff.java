package org.geotrend.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.geotrend.stack.Crs;
import org.geotrend.stack.Tags;
import org.geotrend.stack.TiffHeader;

/** Writes a small deflated GeoTIFF of Float32 or Int16, with its bands interleaved. By default: 30 m pixels in UTM 33N. */
public final class TestTiff {
    /** The stored value of a band, from 0, at a pixel of the default grid. */
    public interface Pixels {
        double at(int band, int x, int y);
    }

    private final int width;
    private final int height;
    private int bands = 1;
    private int left;
    private int top;
    private int tile;
    private int rows;
    private boolean shorts;
    private double size = 30;
    private int epsg = 32633;
    private String nodata = "";
    private final StringBuilder items = new StringBuilder();

    public TestTiff(int width, int height) {
        this.width = width;
        this.height = height;
        rows = height;
    }

    public TestTiff bands(String... descriptions) {
        bands = descriptions.length;
        for (int band = 0; band < bands; band++) {
            role(band, "description", descriptions[band]);
        }
        return this;
    }

    public TestTiff role(int band, String role, Object value) {
        items.append("<Item name=\"X\" sample=\"" + band + "\" role=\"" + role + "\">" + value + "</Item>");
        return this;
    }

    public TestTiff item(String name, String value) {
        items.append("<Item name=\"" + name + "\">" + value + "</Item>");
        return this;
    }

    /** Starts at this pixel of the default grid. */
    public TestTiff at(int x, int y) {
        left = x;
        top = y;
        return this;
    }

    public TestTiff tiles(int side) {
        tile = side;
        rows = side;
        return this;
    }

    public TestTiff strips(int height) {
        rows = height;
        return this;
    }

    public TestTiff int16() {
        shorts = true;
        return this;
    }

    public TestTiff grid(int code, double pixelSize) {
        epsg = code;
        size = pixelSize;
        return this;
    }

    public TestTiff nodata(String text) {
        nodata = text;
        return this;
    }

    public Path write(Path file, Pixels pixels) throws IOException {
        int across = tile == 0 ? width : tile;
        List<byte[]> chunks = new ArrayList<>();
        for (int y = 0; y < height; y += rows) {
            for (int x = 0; x < width; x += across) {
                chunks.add(chunk(pixels, left + x, top + y, across, tile == 0 ? Math.min(rows, height - y) : rows));
            }
        }
        long[] lengths = chunks.stream().mapToLong(chunk -> chunk.length).toArray();
        long[] offsets = new long[lengths.length];
        long start = header(offsets, lengths).remaining();
        Arrays.setAll(offsets, i -> i == 0 ? start : offsets[i - 1] + lengths[i - 1]);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(header(offsets, lengths).array());
        chunks.forEach(out::writeBytes);
        Files.createDirectories(file.getParent());
        return Files.write(file, out.toByteArray());
    }

    private byte[] chunk(Pixels pixels, int x, int y, int across, int down) throws IOException {
        ByteBuffer raw =
                ByteBuffer.allocate(across * down * bands * (shorts ? 2 : 4)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < across * down * bands; i++) {
            double value = pixels.at(i % bands, x + i / bands % across, y + i / bands / across);
            if (shorts) {
                raw.putShort((short) value);
            } else {
                raw.putFloat((float) value);
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(raw.array());
        }
        return packed.toByteArray();
    }

    private ByteBuffer header(long[] offsets, long[] lengths) throws IOException {
        TiffHeader header = new TiffHeader(false);
        TiffHeader.Directory tags = header.addDirectory()
                .longs(Tags.WIDTH, width)
                .longs(Tags.HEIGHT, height)
                .shorts(Tags.BITS_PER_SAMPLE, shorts ? 16 : 32)
                .shorts(Tags.SAMPLE_FORMAT, shorts ? 2 : 3)
                .shorts(Tags.SAMPLES_PER_PIXEL, bands)
                .shorts(Tags.COMPRESSION, 8)
                .longs(tile == 0 ? Tags.ROWS_PER_STRIP : Tags.TILE_HEIGHT, rows)
                .offsets(tile == 0 ? Tags.STRIP_OFFSETS : Tags.TILE_OFFSETS, offsets)
                .offsets(tile == 0 ? Tags.STRIP_BYTE_COUNTS : Tags.TILE_BYTE_COUNTS, lengths)
                .doubles(Tags.PIXEL_SCALE, size, size, 0)
                .doubles(Tags.TIE_POINTS, 0, 0, 0, 500_000 + left * size, 4_000_000 - top * size, 0)
                .geoKeys(Crs.projected(epsg).keys())
                .text(Tags.GDAL_METADATA, "<GDALMetadata>" + items + "</GDALMetadata>")
                .text(Tags.GDAL_NODATA, nodata);
        if (tile > 0) {
            tags.longs(Tags.TILE_WIDTH, tile);
        }
        return header.toBytes();
    }
}
