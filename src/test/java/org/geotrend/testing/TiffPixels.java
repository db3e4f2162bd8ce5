package org.geotrend.testing;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** A GeoTIFF as imageio-ext reads it: the library that GeoServer uses, and none of this project's code. */
public record TiffPixels(List<Raster> levels, List<String> names, TIFFImageMetadata tags) {

    public static TiffPixels read(Path file) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            reader.setInput(in);
            TIFFImageMetadata tags = (TIFFImageMetadata) reader.getImageMetadata(0);
            List<String> names = Pattern.compile("role=\"description\">([^<]*)")
                    .matcher(tags.getTIFFField(42112).getAsString(0))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            List<Raster> levels = new ArrayList<>();
            for (int level = 0; level < reader.getNumImages(true); level++) {
                levels.add(reader.read(level).getRaster());
            }
            return new TiffPixels(levels, names, tags);
        } finally {
            reader.dispose();
        }
    }

    public int width() {
        return levels.get(0).getWidth();
    }

    /** A band at full resolution, row by row. */
    public double[] band(String name) {
        Raster full = levels.get(0);
        return full.getSamples(0, 0, full.getWidth(), full.getHeight(), names.indexOf(name), (double[]) null);
    }
}
