package org.geotrend.stack.internal.coverage;

import java.awt.Dimension;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Tags;
import org.geotrend.stack.internal.files.ByteSource;
import org.geotrend.stack.internal.files.UnreadableException;
import org.geotrend.stack.internal.geotiff.GeoTiff;
import org.geotrend.stack.internal.tiff.Compression;
import org.geotrend.stack.internal.tiff.TiffDirectory;
import org.jspecify.annotations.Nullable;

/** The headers of a layer's files, each read when first needed. A file that is damaged or gone is refused by name. */
final class CoverageHeaders {
    private final Map<Path, Optional<GeoTiff>> opened = new ConcurrentHashMap<>();

    /** The header of a GeoTIFF; null for a file that only the layer's reader can decode or georeference. */
    @Nullable
    GeoTiff of(@Nullable Path file) throws IOException {
        if (file == null) {
            return null;
        }
        Optional<GeoTiff> known = opened.get(file);
        if (known == null) {
            known = Optional.ofNullable(open(RasterFile.of(file), Files.exists(file)));
            opened.put(file, known);
        }
        return known.orElse(null);
    }

    /** As {@link #of}, but also null for a damaged file. */
    @Nullable
    GeoTiff ifSound(@Nullable Path file) throws IOException {
        try {
            return of(file);
        } catch (BadInputException e) {
            return null;
        }
    }

    private static @Nullable GeoTiff open(RasterFile file, boolean exists) throws IOException {
        if (exists && !file.name().matches("(?is).*\\.(geo|g)?tiff?")) {
            return null;
        }
        try {
            GeoTiff tiff = GeoTiff.open(file);
            return !tiff.isPlaced() ? null : tiff.hasDoubtfulAlpha() ? tiff.withoutAlpha() : tiff;
        } catch (BadInputException e) {
            if (hasOtherEncoding(file)) {
                return null;
            }
            throw e;
        }
    }

    /** Whether a sound TIFF has a compression or a sample size that is left to GeoTools, such as JPEG or one bit. */
    private static boolean hasOtherEncoding(RasterFile file) {
        try (SeekableByteChannel channel = file.open()) {
            TiffDirectory tags = TiffDirectory.first(ByteSource.of(channel), channel.size());
            int compression = tags.integer(Tags.COMPRESSION, 1);
            int bits = tags.integer(Tags.BITS_PER_SAMPLE, 1);
            try {
                Compression.of(compression);
                return bits % Byte.SIZE != 0;
            } catch (UnreadableException e) {
                return true;
            }
        } catch (IOException e) {
            return false;
        }
    }

    /** The width and height of an image in any format that Java can read; null for other files. */
    static @Nullable Dimension sizeOf(Path file) {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                return null;
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in);
                return new Dimension(reader.getWidth(0), reader.getHeight(0));
            } finally {
                reader.dispose();
            }
        } catch (IOException | RuntimeException e) {
            return null;
        }
    }
}
