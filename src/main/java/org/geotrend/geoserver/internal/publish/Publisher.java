package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoserver.GeoServerConfigurationLock;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.request.Refusal;
import org.jspecify.annotations.Nullable;

/** Changes the catalog from one publication to another, all or nothing, one change at a time. */
public final class Publisher {
    private static final Logger LOG = Logging.getLogger(Publisher.class);

    private final CatalogWriter writer;
    private final DataFolder folder;
    private final GeoServerConfigurationLock lock;
    private final SwapGate gate;

    /** What is done while nothing else can change the catalog. */
    public interface Change<T> {
        T run() throws IOException;
    }

    Publisher(CatalogWriter writer, DataFolder folder, GeoServerConfigurationLock lock, SwapGate gate) {
        this.writer = writer;
        this.folder = folder;
        this.lock = lock;
        this.gate = gate;
    }

    /** Runs a change with no other job, REST request or web page at the catalog, and no earlier change left half done. */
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

    /**
     * Publishes a draft, in the place of an earlier result if there is one. Call it {@link #exclusively}.
     *
     * @param lastWord may throw, once the layers are whole, to undo it all
     */
    public void publish(@Nullable Publication before, Publication after, Path draft, Runnable lastWord)
            throws IOException {
        change(before, after, () -> {
            Journal.moveDurably(draft, folder.result(after.file()));
            Placement.explain(folder.result(after.file()));
            writer.write(after);
            lastWord.run();
            return after;
        });
    }

    /** Removes a result. Call it {@link #exclusively}. */
    public void remove(Publication result) throws IOException {
        try {
            change(result, null, () -> result);
        } catch (IOException e) {
            // A full disk has no room for the note, and removing a result is how it gets some.
            LOG.log(Level.WARNING, "GeoTrend removes " + result.prefixed(result.store()) + " without a note", e);
            writer.erase(result, null);
        }
    }

    private void change(@Nullable Publication before, @Nullable Publication after, Change<?> steps) throws IOException {
        Journal journal = Journal.begin(folder.pending(), before, after);
        gate.close(journal.results().stream()
                .flatMap(result -> result.layers().stream())
                .map(Publication.Layer::name)
                .collect(Collectors.toSet()));
        boolean settled;
        try {
            steps.run();
            journal = journal.decide();
        } finally {
            try {
                settled = trySettle(journal.note());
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
                // Settled later, it could take away what has been published since.
                if (!trySettle(note)) {
                    throw new IOException("Nothing is published until the change noted in " + note + " is settled");
                }
            }
        }
    }

    /** Half restored, it would draw the old pixels with the new style. */
    private void restore(Publication result) throws IOException {
        try {
            writer.write(result);
        } catch (IOException | RuntimeException e) {
            writer.disable(result);
            throw e;
        }
    }

    private boolean trySettle(Path note) {
        try {
            Journal journal = Journal.read(note);
            Publication kept = journal.isDecided() ? journal.after() : journal.before();
            Publication dropped = journal.isDecided() ? journal.before() : journal.after();
            // Erasing first makes room on a full disk.
            if (dropped != null) {
                writer.erase(dropped, kept);
            }
            if (dropped != null && kept != null && !journal.isDecided()) {
                restore(kept);
            }
            Files.delete(note);
            return true;
        } catch (IOException | RuntimeException e) {
            LOG.log(
                    Level.SEVERE,
                    "GeoTrend could not settle " + note + ", and will try again at the next change or start",
                    e);
            return false;
        }
    }
}
