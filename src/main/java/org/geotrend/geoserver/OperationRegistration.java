package org.geotrend.geoserver;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.util.logging.Logging;
import org.geotrend.operator.TrendDescriptor;

/** Keeps the image operation "Trend" registered while the plugin runs, for other extensions to create by name. */
final class OperationRegistration implements AutoCloseable {
    private static final Logger LOG = Logging.getLogger(OperationRegistration.class);

    /** The plugin's own maps do not need the name, so a failure must not stop the server. */
    void register() {
        try {
            TrendDescriptor.register();
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "GeoTrend could not register the image operation " + TrendDescriptor.NAME, e);
        }
    }

    @Override
    public void close() {
        TrendDescriptor.unregister();
    }
}
