package org.geotrend.stack.internal.netcdf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the first bytes of a file say it is. */
public enum NetcdfFormat {
    CLASSIC,
    CDF_5,
    HDF_5,
    OTHER;

    public static NetcdfFormat of(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return switch (new String(in.readNBytes(4), StandardCharsets.ISO_8859_1)) {
                case "CDF\1", "CDF\2" -> CLASSIC;
                case "CDF\5" -> CDF_5;
                case "\211HDF" -> HDF_5;
                default -> OTHER;
            };
        }
    }
}
