package org.geotrend.cli.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import org.geotrend.stack.internal.netcdf.NetcdfFormat;

/**
 * What the first bytes of a file say it is.
 *
 * @deprecated Open the file with the API in {@code org.geotrend}, which chooses the reader.
 */
@Deprecated
public enum Signature {
    CLASSIC,
    CDF_5,
    HDF_5,
    OTHER;

    public static Signature of(Path path) throws IOException {
        return valueOf(NetcdfFormat.of(path).name());
    }
}
