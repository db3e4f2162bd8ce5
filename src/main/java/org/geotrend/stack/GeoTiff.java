package org.geotrend.stack;

import it.geosolutions.jaiext.range.NoDataContainer;
import it.geosolutions.jaiext.range.Range;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What a GeoTIFF says of itself: its grid, its bands, and where its pixels are stored. */
record GeoTiff(
        RasterFile file,
        TiffImage image,
        Grid grid,
        GdalMetadata metadata,
        @Nullable Range nodata) {

    static GeoTiff open(RasterFile file) throws IOException {
        try (SeekableByteChannel channel = file.open()) {
            TiffDirectory tags = TiffDirectory.first(Bytes.of(channel), channel.size());
            TiffImage image = new TiffImage(tags);
            GeoKeys keys = tags.geoKeys();
            return new GeoTiff(
                    file,
                    image,
                    new Grid(image.bounds().width, image.bounds().height, toWorld(tags, keys), Crs.of(keys)),
                    new GdalMetadata(tags.text(Tags.GDAL_METADATA, StandardCharsets.UTF_8)),
                    nodata(tags.text(Tags.GDAL_NODATA, StandardCharsets.US_ASCII), image.type()));
        } catch (IOException e) {
            throw UnreadableException.naming(file, e);
        }
    }

    private static AffineTransform toWorld(TiffDirectory tags, GeoKeys keys) throws IOException {
        double[] scale = tags.doubles(Tags.PIXEL_SCALE);
        double[] tie = tags.doubles(Tags.TIE_POINTS);
        double[] m = tags.doubles(Tags.TRANSFORMATION);
        AffineTransform toWorld;
        if (scale.length >= 2 && tie.length >= 6) {
            toWorld = new AffineTransform(
                    scale[0], 0, 0, -scale[1], tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]);
        } else if (m.length == 16) {
            toWorld = new AffineTransform(m[0], m[4], m[1], m[5], m[3], m[7]);
        } else if (tie.length > 0) {
            throw new UnreadableException("is placed by control points, not on a grid; warp it with gdalwarp");
        } else {
            return new AffineTransform();
        }
        if (keys.isPixelPoint()) {
            toWorld.translate(-0.5, -0.5);
        }
        return toWorld;
    }

    private static @Nullable Range nodata(String text, SampleType type) throws UnreadableException {
        if (text.isBlank()) {
            return null;
        }
        try {
            boolean finite = !text.matches("(?i).*(nan|inf|ind).*");
            double value = finite ? Double.parseDouble(text.strip().replace(',', '.')) : Double.NaN;
            return new NoDataContainer(type == SampleType.FLOAT32 ? (float) value : value).getAsRange();
        } catch (NumberFormatException e) {
            throw new UnreadableException("has a nodata tag that is no number; set it with gdal_edit -a_nodata");
        }
    }

    /** One band, counted from 0, as a variable. */
    Stack.Variable variable(int band) {
        return new Stack.Variable(
                metadata.description(band), metadata.unit(band), metadata.scale(band), metadata.offset(band));
    }
}
