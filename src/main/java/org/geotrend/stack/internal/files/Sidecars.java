package org.geotrend.stack.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import org.geotrend.stack.RasterFile;
import org.jspecify.annotations.Nullable;

/** Finds and reads the small files that describe a raster from beside it, such as .aux.xml, .tfw and .prj. */
public record Sidecars(RasterFile raster) {
    private static final int LONGEST = 1 << 26;

    /** The file whose name is the raster's with something added, such as ndvi.tif.msk. */
    public @Nullable RasterFile appended(String suffix) throws IOException {
        return raster.sibling(name() + suffix);
    }

    /** The text of the first file that has one of these extensions in place of the raster's; empty without any. */
    public String text(String... extensions) throws IOException {
        for (String extension : extensions) {
            RasterFile file = raster.sibling(name().replaceFirst("\\.[^.]*$", "") + extension);
            if (file != null) {
                return read(file);
            }
        }
        return "";
    }

    public static String read(@Nullable RasterFile file) throws IOException {
        if (file == null) {
            return "";
        }
        try (InputStream in = Channels.newInputStream(file.open())) {
            return new String(in.readNBytes(LONGEST), StandardCharsets.UTF_8).replace("\uFEFF", "");
        }
    }

    private String name() {
        return raster.name().substring(raster.name().lastIndexOf('/') + 1);
    }
}
