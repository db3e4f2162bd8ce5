package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoserver.GeoServerConfigurationLock;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.geoserver.internal.request.RequestScope;
import org.jspecify.annotations.Nullable;

/** Changes the catalog from one publication to another, all or nothing, one change at a time. */
public final class Publisher {
    private static final Logger LOG = Logging.getLogger(Publisher.class);

    private final CatalogWriter writer;
    private final Recovery recovery;
    private final DataRules rules;
    private final PublishedFiles files;
    private final DataFolder folder;
    private final GeoServerConfigurationLock lock;
    private final SwapGate gate;

    /** What is done while nothing else can change the catalog. */
    public interface Change<T> {
        T run() throws IOException;
    }

    Publisher(
            CatalogWriter writer,
            Recovery recovery,
            DataRules rules,
            PublishedFiles files,
            DataFolder folder,
            GeoServerConfigurationLock lock,
            SwapGate gate) {
        this.writer = writer;
        this.recovery = recovery;
        this.rules = rules;
        this.files = files;
        this.folder = folder;
        this.lock = lock;
        this.gate = gate;
    }

    /**
     * Runs a change under GeoServer's configuration lock, which keeps other jobs, REST and the admin pages from the catalog. Any
     * earlier change that was left half done is settled first.
     */
    public synchronized <T> T exclusively(Change<T> change) throws IOException {
        if (!lock.tryLock(GeoServerConfigurationLock.LockType.WRITE)) {
            throw Refusal.busy("The server's configuration is being changed by somebody else. Try again later.");
        }
        try {
            recover();
            return change.run();
        } finally {
            lock.unlock();
        }
    }

    /** Whether this thread is within {@link #exclusively}. */
    boolean isAtWork() {
        return Thread.holdsLock(this);
    }

    /**
     * Publishes a draft, in the place of an earlier result if there is one. Call it {@link #exclusively}.
     *
     * @param lastCheck runs once the layers are whole; if it throws, the whole change is undone
     */
    public void publish(@Nullable Publication before, Publication after, Path draft, Runnable lastCheck)
            throws IOException {
        change(before, after, () -> {
            Journal.moveDurably(draft, files.path(after.file()));
            Placement.writeSidecar(files.path(after.file()));
            writer.write(after);
            lastCheck.run();
            return after;
        });
    }

    /**
     * Removes a result. Call it {@link #exclusively}.
     *
     * @return whether its file is gone too, which it is unless another store reads it
     */
    public boolean remove(Publication result) throws IOException {
        try {
            change(result, null, () -> result);
        } catch (IOException e) {
            // A full disk has no room for the note, and removing a result is how it gets some.
            LOG.log(Level.WARNING, "GeoTrend removes " + result.prefixed(result.store()) + " without a note", e);
            try (RequestScope scope = RequestScope.none()) {
                recovery.finish(result, null);
            }
        }
        return Files.notExists(files.path(result.file()));
    }

    private void change(@Nullable Publication before, @Nullable Publication after, Change<?> steps) throws IOException {
        Journal journal = Journal.begin(
                folder.pending(),
                before,
                after,
                after == null ? List.of() : rules.on(after.workspace(), after.layerNames()));
        gate.close(journal.results().stream()
                .flatMap(result -> result.layers().stream())
                .map(Publication.Layer::name)
                .collect(Collectors.toSet()));
        boolean settled;
        try (RequestScope scope = RequestScope.none()) {
            steps.run();
            journal = journal.decide();
        } finally {
            try {
                settled = recovery.settle(journal.note());
            } finally {
                gate.open();
            }
        }
        if (!settled && after == null) {
            throw new IOException("The removal is not finished");
        }
    }

    /** Undoes or finishes the changes that a failure or a kill cut short. */
    private void recover() throws IOException {
        try (Stream<Path> notes = Files.list(folder.pending())) {
            for (Path note : notes.toList()) {
                LOG.warning("GeoTrend is clearing up after a change to the catalog that was cut short: " + note);
                // If the note were settled later, it could take away a result that has been published since.
                if (!recovery.settle(note)) {
                    throw new IOException("Nothing is published until the change noted in " + note + " is settled");
                }
            }
        }
    }
}
