package org.geotrend.cli.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.geotrend.analysis.Analysis;
import org.geotrend.stack.Stack;
import org.geotrend.stack.internal.netcdf.NetcdfReader;

/**
 * Makes a stack of CF NetCDF files, which may divide their times and their variables among them.
 *
 * @deprecated Open the file or its folder with the API in {@code org.geotrend}, which chooses the reader.
 */
@Deprecated
public final class NetcdfStacks {
    private NetcdfStacks() {}

    /** Reads the headers of files, which are in the order that {@code times} would be given in. */
    public static Stack open(List<Path> paths, Analysis analysis) throws IOException {
        return NetcdfReader.open(paths, analysis);
    }
}
