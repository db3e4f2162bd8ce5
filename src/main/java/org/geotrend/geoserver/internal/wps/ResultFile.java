package org.geotrend.geoserver.internal.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.geoserver.wps.ppio.BinaryPPIO;

/**
 * The output of trend:Compute. It is declared as this type so that WPS sends our file as it is: its encoder for coverages
 * would drop the band names and the nodata tag.
 */
interface ResultFile {
    Path file();

    /** Writes it for WPS. */
    final class Encoder extends BinaryPPIO {
        Encoder() {
            super(ResultFile.class, ResultFile.class, "image/tiff");
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            Files.copy(((ResultFile) value).file(), out);
        }

        @Override
        public Object decode(InputStream input) {
            throw new UnsupportedOperationException("No process takes this type");
        }

        @Override
        public String getFileExtension() {
            return "tif";
        }
    }
}
