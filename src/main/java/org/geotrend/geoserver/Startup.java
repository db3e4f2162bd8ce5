package org.geotrend.geoserver;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.io.FileUtils;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.jobs.Jobs;
import org.geotrend.geoserver.internal.publish.Publications;
import org.geotrend.geoserver.internal.publish.Publisher;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Clears up after the server's last run, once the catalog is loaded and before any request. */
final class Startup implements SmartInitializingSingleton {
    private static final Logger LOG = Logging.getLogger(Startup.class);

    private final DataFolder folder;
    private final Publisher publisher;
    private final Publications publications;
    private final Jobs jobs;

    Startup(DataFolder folder, Publisher publisher, Publications publications, Jobs jobs) {
        this.folder = folder;
        this.publisher = publisher;
        this.publications = publications;
        this.jobs = jobs;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (jobs.isOpen()) {
            LOG.config("GeoTrend takes its limits from " + folder.limits() + ", where that exists");
        }
        if (!folder.exists()) {
            return;
        }
        try {
            FileUtils.cleanDirectory(folder.work().toFile());
            List<Path> unused = publisher.exclusively(publications::unusedFiles);
            if (!unused.isEmpty()) {
                // They are not deleted, since their stores may only have failed to load.
                LOG.warning("GeoTrend has results that no store reads. Delete those whose stores are gone for good: "
                        + unused);
            }
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.SEVERE, "GeoTrend could not clear up after the last run", e);
        }
    }
}
