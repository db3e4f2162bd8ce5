package org.geotrend.stack.internal.geotiff;

import static org.geotrend.stack.internal.geotiff.GdalMetadata.WHOLE_FILE;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Arrays;
import org.geotrend.stack.Crs;
import org.geotrend.stack.GeoKeys;
import org.geotrend.stack.Grid;
import org.geotrend.stack.Tags;
import org.geotrend.stack.Wkt;
import org.geotrend.stack.internal.crs.GeoKeyDirectory;
import org.geotrend.stack.internal.files.Sidecars;
import org.geotrend.stack.internal.files.UnreadableException;
import org.geotrend.stack.internal.tiff.TiffDirectory;
import org.geotrend.stack.internal.tiff.TiffImage;
import org.jspecify.annotations.Nullable;

/** Finds where a TIFF is, in GDAL's order: its .aux.xml file, its own tags, then a world file and a .prj file. */
final class Georeferencing {
    private Georeferencing() {}

    /** The grid of a file. One without georeferencing gets the identity transform. */
    static Grid of(TiffDirectory tags, TiffImage image, GdalMetadata metadata, Sidecars sidecars) throws IOException {
        GeoKeys keys = tags.geoKeys();
        String transform = metadata.item(WHOLE_FILE, "role:geotransform");
        AffineTransform toWorld;
        if (transform.isEmpty()) {
            toWorld = ofTags(tags, keys);
        } else {
            double[] t = sixNumbers(transform, ",", ".aux.xml");
            toWorld = new AffineTransform(t[1], t[4], t[2], t[5], t[0], t[3]);
        }
        if (toWorld == null) {
            toWorld = ofWorldFile(sidecars.text(".tfw", ".TFW", ".tifw", ".tiffw", ".wld"));
        }
        if (toWorld == null
                && (tags.has(Tags.TIE_POINTS)
                        || !metadata.item(WHOLE_FILE, "role:gcps").isEmpty())) {
            throw new UnreadableException("is placed by control points, not on a grid; warp it with gdalwarp");
        }
        // ArcGIS repeats a file's own CRS in the .aux.xml file, under Esri's names. Using that copy would make the file
        // seem to have another CRS than files without one, so the tags are used instead.
        String wkt = metadata.item(WHOLE_FILE, "role:srs");
        boolean repeated = !GeoKeyDirectory.isEmpty(keys)
                && GeoKeyDirectory.isGeographic(keys) == wkt.startsWith("GEOGCS")
                && wkt.contains("GCS_");
        Crs crs = repeated ? null : Wkt.parse(wkt);
        if (crs == null && GeoKeyDirectory.isEmpty(keys)) {
            crs = Wkt.parse(sidecars.text(".prj", ".PRJ"));
        }
        return new Grid(
                image.bounds().width,
                image.bounds().height,
                toWorld == null ? new AffineTransform() : toWorld,
                crs == null ? Crs.of(keys) : crs);
    }

    private static @Nullable AffineTransform ofTags(TiffDirectory tags, GeoKeys keys) throws IOException {
        double[] scale = tags.doubles(Tags.PIXEL_SCALE);
        double[] tie = tags.doubles(Tags.TIE_POINTS);
        double[] m = tags.doubles(Tags.TRANSFORMATION);
        AffineTransform toWorld;
        if (scale.length >= 2 && tie.length >= 6 && scale[0] != 0 && scale[1] != 0) {
            // Like GDAL, treat a negative pixel height as a mistake of the writer: the image is still north up.
            double height = Math.abs(scale[1]);
            toWorld =
                    new AffineTransform(scale[0], 0, 0, -height, tie[3] - tie[0] * scale[0], tie[4] + tie[1] * height);
        } else if (m.length == 16) {
            toWorld = new AffineTransform(m[0], m[4], m[1], m[5], m[3], m[7]);
        } else {
            return null;
        }
        if (GeoKeyDirectory.isPixelPoint(keys)) {
            toWorld.translate(-0.5, -0.5);
        }
        return toWorld;
    }

    /** A world file places the centre of the first pixel. ArcGIS writes it with the machine's decimal mark. */
    private static @Nullable AffineTransform ofWorldFile(String text) throws UnreadableException {
        if (text.isBlank()) {
            return null;
        }
        AffineTransform toWorld = new AffineTransform(sixNumbers(text.replace(',', '.'), "\\s+", "world"));
        toWorld.translate(-0.5, -0.5);
        return toWorld;
    }

    private static double[] sixNumbers(String text, String separator, String file) throws UnreadableException {
        double[] numbers = Arrays.stream(text.strip().split(separator, -1))
                .mapToDouble(GdalMetadata::number)
                .toArray();
        if (numbers.length != 6 || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new UnreadableException("has a damaged " + file + " file: its georeferencing is not six numbers");
        }
        return numbers;
    }
}
