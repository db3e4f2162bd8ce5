package org.geotrend.stack.internal.crs;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.geotrend.stack.GeoKeys;
import org.geotrend.stack.Tags;
import org.geotrend.stack.TiffHeader;
import org.geotrend.stack.internal.tiff.TiffDirectory;
import org.jspecify.annotations.Nullable;

/**
 * Converts between GeoTIFF keys and GeoTools' CRS. A CRS without an EPSG code is converted by writing and reading a
 * GeoTIFF of one pixel in memory. That way GeoTools' own reader and writer do the work, and GeoServer sees the same CRS
 * as this code does.
 */
public final class GeoKeyCodec {
    private static final int LAST_GEOTIFF_CODE = 32766;

    private GeoKeyCodec() {}

    public static @Nullable CoordinateReferenceSystem decode(GeoKeys keys) {
        try {
            return GeoKeyDirectory.code(keys) == 0
                    ? readBack(keys)
                    : CRS.decode("EPSG:" + GeoKeyDirectory.code(keys), true);
        } catch (IOException | FactoryException | RuntimeException e) {
            Logger.getLogger(GeoKeyCodec.class.getName()).log(Level.FINE, "GeoTools cannot make this CRS", e);
            return null;
        }
    }

    private static @Nullable CoordinateReferenceSystem readBack(GeoKeys keys) throws IOException {
        // The pixel is the file's first byte; it is never read.
        TiffHeader header = new TiffHeader(false);
        header.addDirectory()
                .longs(Tags.WIDTH, 1)
                .longs(Tags.HEIGHT, 1)
                .shorts(Tags.BITS_PER_SAMPLE, 8)
                .shorts(Tags.COMPRESSION, 1)
                .shorts(Tags.PHOTOMETRIC, 1)
                .longs(Tags.STRIP_OFFSETS, 0)
                .shorts(Tags.SAMPLES_PER_PIXEL, 1)
                .longs(Tags.ROWS_PER_STRIP, 1)
                .longs(Tags.STRIP_BYTE_COUNTS, 1)
                .doubles(Tags.PIXEL_SCALE, 1, 1, 0)
                .doubles(Tags.TIE_POINTS, 0, 0, 0, 0, 1, 0)
                .geoKeys(keys);
        ByteBuffer built = header.toBytes();
        byte[] file = new byte[built.remaining()];
        built.get(file);
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            GeoTiffReader reader = new GeoTiffReader(in, new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
            try {
                CoordinateReferenceSystem system = reader.getCoordinateReferenceSystem();
                return system instanceof EngineeringCRS ? null : system;
            } finally {
                reader.dispose();
            }
        }
    }

    public static GeoKeys encode(CoordinateReferenceSystem system) throws IOException {
        if (system instanceof EngineeringCRS) {
            return GeoKeyDirectory.NONE;
        }
        try {
            Integer code = CRS.lookupEpsgCode(system, false);
            if (code != null && code <= LAST_GEOTIFF_CODE) {
                return GeoKeyDirectory.ofCode(code, system instanceof GeographicCRS);
            }
        } catch (FactoryException e) {
            throw new IOException("The EPSG database cannot be read", e);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ImageOutputStream out = new MemoryCacheImageOutputStream(file);
        GeoTiffWriter writer = new GeoTiffWriter(out);
        try {
            BufferedImage pixel = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
            writer.write(
                    new GridCoverageFactory().create("crs", pixel, new ReferencedEnvelope(0, 1, 0, 1, system)), null);
        } finally {
            writer.dispose();
        }
        byte[] bytes = file.toByteArray();
        return TiffDirectory.first(
                        (target, position) -> target.put(bytes, (int) position, target.remaining()), bytes.length)
                .geoKeys();
    }
}
