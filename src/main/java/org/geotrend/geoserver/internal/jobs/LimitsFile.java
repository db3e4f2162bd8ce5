package org.geotrend.geoserver.internal.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.logging.Logger;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.request.Refusal;

/**
 * The limits file, read anew for each request. While it has a fault no job starts: its author may have meant a lower
 * limit than any default.
 */
final class LimitsFile {
    private static final Logger LOG = Logging.getLogger(LimitsFile.class);

    private final Path path;
    private byte[] known = {};
    private Limits limits = Limits.DEFAULTS;
    private String logged = "";

    LimitsFile(Path path) {
        this.path = path;
    }

    synchronized Limits current() {
        try {
            byte[] bytes = Files.notExists(path) ? new byte[0] : Files.readAllBytes(path);
            if (!Arrays.equals(bytes, known)) {
                limits = Limits.parse(bytes);
                known = bytes;
            }
            logged = "";
            return limits;
        } catch (IOException | IllegalArgumentException e) {
            String fault = e instanceof IOException ? "it cannot be read (" + e + ")." : String.valueOf(e.getMessage());
            if (!fault.equals(logged)) {
                LOG.severe("GeoTrend refuses all jobs until " + path + " is mended: " + fault);
                logged = fault;
            }
            throw Refusal.unavailable("GeoTrend's limits file has a fault, which the server's log names. No job runs"
                    + " until an administrator mends it.");
        }
    }
}
