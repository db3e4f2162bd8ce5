package org.geotrend.stack.internal.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import org.geotrend.analysis.BadInputException;
import ucar.nc2.NetcdfFile;
import ucar.nc2.iosp.IOServiceProvider;
import ucar.nc2.iosp.hdf5.H5iosp;
import ucar.nc2.iosp.netcdf3.N3header;
import ucar.nc2.iosp.netcdf3.N3raf;
import ucar.unidata.io.RandomAccessFile;

/**
 * Opens a local classic or NetCDF-4 file, and nothing else. The library's own {@code open} would also follow URLs,
 * unpack an archive into its folder, and try some thirty other formats.
 */
final class LocalNetcdf extends NetcdfFile {
    private static final String CONVERT = "rewrite it with nccopy -k nc4 -d 1 IN OUT.nc";

    static {
        // Without this, the missing end of a truncated classic file is read as zeros.
        N3header.disallowFileTruncation = true;
    }

    private LocalNetcdf(IOServiceProvider format, RandomAccessFile file) throws IOException {
        super(format, file, file.getLocation(), null);
    }

    static NetcdfFile of(Path path) throws IOException {
        NetcdfFormat signature = NetcdfFormat.of(path);
        if (signature == NetcdfFormat.OTHER) {
            throw BadInputException.inSource(
                    path.getFileName() + " is not a NetCDF file; download it again, or unpack it.");
        }
        if (signature == NetcdfFormat.CDF_5) {
            throw BadInputException.inSource(path.getFileName() + " is CDF-5, which cannot be read; " + CONVERT + ".");
        }
        RandomAccessFile file = new RandomAccessFile(path.toAbsolutePath().toString(), "r");
        try {
            return new LocalNetcdf(signature == NetcdfFormat.CLASSIC ? new N3raf() : new H5iosp(), file);
        } catch (IOException | RuntimeException e) {
            throw unreadable(path, e);
        }
    }

    /** The library fails in many ways on a damaged file, and on the features of HDF5 that it lacks. */
    static BadInputException unreadable(Path path, Exception failure) {
        String reason = String.valueOf(failure.getMessage());
        String predicate = reason.contains("truncated") || failure instanceof EOFException
                ? "is cut short; copy or download it again"
                : reason.contains("Unknown filter")
                        ? "has a compression other than deflate; " + CONVERT
                        : "is damaged, or uses a newer HDF5 layout than can be read; if ncdump reads it, " + CONVERT;
        BadInputException refusal = BadInputException.inSource(path.getFileName() + " " + predicate + ".");
        refusal.initCause(failure);
        return refusal;
    }
}
