package org.geotrend.stack.internal.geotiff;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotrend.stack.Grid;
import org.geotrend.stack.RasterFile;
import org.geotrend.stack.Tags;
import org.geotrend.stack.internal.files.ByteSource;
import org.geotrend.stack.internal.files.Sidecars;
import org.geotrend.stack.internal.files.UnreadableException;
import org.geotrend.stack.internal.tiff.SampleType;
import org.geotrend.stack.internal.tiff.TiffDirectory;
import org.geotrend.stack.internal.tiff.TiffImage;
import org.jspecify.annotations.Nullable;

/**
 * What a GeoTIFF and the files beside it say: its grid, its bands, and where its pixels are stored.
 *
 * @param paged whether further images follow that are neither overviews nor masks
 */
public record GeoTiff(
        RasterFile file,
        TiffImage image,
        Grid grid,
        GdalMetadata metadata,
        List<BandInfo> bands,
        @Nullable Mask mask,
        boolean paged) {

    private static final int OVERVIEW = 1;
    private static final int MASK = 4;
    private static final int MOST_IMAGES = 64;

    /**
     * An image that is 0 at the missing pixels: a mask in the file, a .msk file, or an alpha band.
     *
     * @param band the band of that image that is the mask; −1 where it has one band for each band of the data
     */
    public record Mask(RasterFile file, TiffImage image, int band) {}

    public static GeoTiff open(RasterFile file) throws IOException {
        try (SeekableByteChannel channel = file.open()) {
            TiffDirectory tags = TiffDirectory.first(ByteSource.of(channel), channel.size());
            TiffImage image = new TiffImage(tags);
            Sidecars sidecars = new Sidecars(file);
            GdalMetadata metadata = new GdalMetadata(
                    tags.text(Tags.GDAL_METADATA, StandardCharsets.UTF_8),
                    Sidecars.read(sidecars.appended(".aux.xml")));
            String nodata = tags.text(Tags.GDAL_NODATA, StandardCharsets.US_ASCII);
            List<BandInfo> bands = new ArrayList<>();
            for (int band = 0; band < image.bands(); band++) {
                bands.add(BandInfo.of(metadata, band, nodata, image.type()));
            }
            Mask mask = null;
            boolean paged = false;
            TiffDirectory next = tags.next();
            for (int i = 0; next != null && i < MOST_IMAGES; i++, next = next.next()) {
                int kind = next.integer(Tags.SUBFILE_TYPE, 0) & (OVERVIEW | MASK);
                paged |= kind == 0 && next.integer(Tags.WIDTH, 0) == image.bounds().width;
                if (kind == MASK && mask == null) {
                    mask = mask(file, new TiffImage(next), image);
                }
            }
            mask = mask == null ? maskBeside(sidecars.appended(".msk"), image) : mask;
            mask = mask == null ? alpha(file, tags, image, bands) : mask;
            return new GeoTiff(
                    file, image, Georeferencing.of(tags, image, metadata, sidecars), metadata, bands, mask, paged);
        } catch (IOException e) {
            throw UnreadableException.naming(file, e);
        }
    }

    private static Mask mask(RasterFile file, TiffImage mask, TiffImage image) throws UnreadableException {
        if (!mask.bounds().equals(image.bounds()) || (mask.bands() != 1 && mask.bands() != image.bands())) {
            throw new UnreadableException("has a mask of another size than its image; make the mask again");
        }
        return new Mask(file, mask, mask.bands() == 1 ? 0 : -1);
    }

    private static @Nullable Mask maskBeside(@Nullable RasterFile file, TiffImage image) throws IOException {
        if (file == null) {
            return null;
        }
        TiffImage mask;
        try (SeekableByteChannel channel = file.open()) {
            mask = new TiffImage(TiffDirectory.first(ByteSource.of(channel), channel.size()));
        } catch (IOException e) {
            throw UnreadableException.naming(file, e);
        }
        return mask(file, mask, image);
    }

    /**
     * The last band as a mask, if it is marked as alpha. By default GDAL marks the last of any four Byte bands so, and
     * therefore a band that has a name other than "alpha" is taken as data.
     */
    private static @Nullable Mask alpha(RasterFile file, TiffDirectory tags, TiffImage image, List<BandInfo> bands)
            throws IOException {
        long[] extra = tags.integers(Tags.EXTRA_SAMPLES);
        int last = image.bands() - 1;
        boolean alpha = last > 0 && extra.length > 0 && extra[extra.length - 1] != 0;
        return alpha && bands.get(last).description().matches("(?i)|alpha") ? new Mask(file, image, last) : null;
    }

    boolean hasAlpha() {
        return mask != null && mask.image.equals(image);
    }

    /**
     * Whether its alpha band may really hold data, and be marked only because that is GDAL's default for four Byte
     * bands.
     */
    public boolean hasDoubtfulAlpha() {
        return hasAlpha() && image.bands() == 4 && image.type() == SampleType.UINT8;
    }

    /** This file with its alpha band as data. */
    public GeoTiff withoutAlpha() {
        return hasAlpha() ? new GeoTiff(file, image, grid, metadata, bands, null, paged) : this;
    }

    /** All the bands except an alpha band. */
    public List<FileBand> dataBands() {
        return IntStream.range(0, image.bands() - (hasAlpha() ? 1 : 0))
                .mapToObj(band -> new FileBand(this, band))
                .toList();
    }

    public boolean isPlaced() {
        return !grid.toWorld().isIdentity();
    }

    /** Whether GeoTrend wrote it as a result. */
    public boolean isResult() {
        return !metadata.item(GdalMetadata.WHOLE_FILE, "GEOTREND_FORMAT").isEmpty();
    }
}
