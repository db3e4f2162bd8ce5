package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.MetadataMap;
import org.geoserver.catalog.event.AbstractCatalogListener;
import org.geoserver.catalog.event.CatalogModifyEvent;
import org.geoserver.catalog.event.CatalogRemoveEvent;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.request.Refusal;

/** Keeps results whole when an administrator edits or deletes their parts through REST or the admin pages. */
final class CatalogWatcher extends AbstractCatalogListener implements AutoCloseable {
    private static final Logger LOG = Logging.getLogger(CatalogWatcher.class);
    private static final int IDLE_SECONDS = 5;

    private final Catalog catalog;
    private final Publisher publisher;
    private final CatalogEraser eraser;
    private final ThreadPoolExecutor cleaner =
            new ThreadPoolExecutor(0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(null, task, "geotrend-cleaner", 0, false);
                thread.setDaemon(true);
                return thread;
            });

    /** Takes the raw catalog. */
    CatalogWatcher(Catalog catalog, Publisher publisher, CatalogEraser eraser) {
        this.catalog = catalog;
        this.publisher = publisher;
        this.eraser = eraser;
    }

    void register() {
        catalog.addListener(this);
    }

    /** A REST PUT that sets any metadata, such as a cache age, replaces all of it. This carries our keys over. */
    @Override
    public void handleModifyEvent(CatalogModifyEvent event) {
        int changed = event.getPropertyNames().indexOf("metadata");
        if (changed >= 0
                && event.getOldValues().get(changed) instanceof MetadataMap before
                && event.getNewValues().get(changed) instanceof MetadataMap after) {
            for (String key : List.of(Marks.ID, Marks.RECORD)) {
                if (before.containsKey(key)) {
                    after.putIfAbsent(key, before.get(key));
                }
            }
        }
    }

    /** When a result's store is deleted, alone or with its workspace, its file and its styles follow. */
    @Override
    public void handleRemoveEvent(CatalogRemoveEvent event) {
        if (event.getSource() instanceof CoverageStoreInfo store && !publisher.isAtWork()) {
            String id = Marks.id(store.getMetadata());
            String file = PublishedFiles.fileOf(store.getURL());
            if (id != null && file != null) {
                eraseLater(id, store.getWorkspace().getName(), file);
            }
        }
    }

    /**
     * Waits until whoever deleted the store has let go of the configuration. They may still open the file, as REST does for
     * {@code purge}, or put the store back, as a restore does.
     */
    private void eraseLater(String id, String workspace, String file) {
        cleaner.execute(() -> {
            try {
                publisher.exclusively(() -> {
                    eraser.eraseAbandoned(id, workspace, file);
                    return id;
                });
            } catch (Refusal busy) {
                if (!cleaner.isShutdown()) {
                    eraseLater(id, workspace, file);
                }
            } catch (IOException | RuntimeException e) {
                LOG.log(Level.WARNING, "GeoTrend could not remove " + file + ", the file of a deleted store", e);
            }
        });
    }

    @Override
    public void close() {
        catalog.removeListener(this);
        cleaner.shutdown();
    }
}
