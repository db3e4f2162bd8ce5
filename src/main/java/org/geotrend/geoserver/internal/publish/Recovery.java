package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geotools.util.logging.Logging;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.RequestScope;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Settles the change in a {@link Journal}: finishes it if it was decided, and undoes it if not. This is the last step of
 * every change, and the first after a failure or a kill. It can itself be cut short and repeated.
 */
final class Recovery {
    private static final Logger LOG = Logging.getLogger(Recovery.class);

    private final Catalog catalog;
    private final CatalogWriter writer;
    private final CatalogEraser eraser;
    private final DataRules rules;
    private final PublishedFiles files;

    /** Takes the raw catalog. */
    Recovery(Catalog catalog, CatalogWriter writer, CatalogEraser eraser, DataRules rules, PublishedFiles files) {
        this.catalog = catalog;
        this.writer = writer;
        this.eraser = eraser;
        this.rules = rules;
        this.files = files;
    }

    /** Settles a note and deletes it. Where that fails, it logs why, leaves the note and returns false. */
    boolean settle(Path note) {
        // Putting back what was there is the server's own act. A caller confined to a sandbox could not, and at a start
        // there is no caller.
        SecurityContext caller = SecurityContextHolder.getContext();
        SecurityContext server = SecurityContextHolder.createEmptyContext();
        server.setAuthentication(new UsernamePasswordAuthenticationToken(
                "geotrend", "", AuthorityUtils.createAuthorityList(Caller.ADMINISTRATOR)));
        SecurityContextHolder.setContext(server);
        try (RequestScope scope = RequestScope.none()) {
            Journal journal = Journal.read(note);
            Publication before = journal.before() == null ? null : whereItIsNow(journal.before());
            Publication after = journal.after() == null ? null : whereItIsNow(journal.after());
            if (journal.isDecided() && before != null) {
                finish(before, after);
            } else if (!journal.isDecided() && after != null) {
                undo(before, after, journal.rules());
            }
            Files.delete(note);
            return true;
        } catch (IOException | RuntimeException e) {
            LOG.log(
                    Level.SEVERE,
                    "GeoTrend could not settle " + note + ", and will try again at the next change or start",
                    e);
            return false;
        } finally {
            SecurityContextHolder.setContext(caller);
        }
    }

    /** While a note waited, its workspace may have been renamed. */
    private Publication whereItIsNow(Publication result) {
        CoverageStoreInfo store = Marks.store(catalog, result) == null ? Marks.store(catalog, result.id()) : null;
        return store == null || catalog.getWorkspaceByName(result.workspace()) != null
                ? result
                : result.in(store.getWorkspace().getName());
    }

    /** Removes what the new result, if any, does not use of the old one, and the rules of the layers that go. */
    void finish(Publication before, @Nullable Publication after) throws IOException {
        String workspace = before.workspace();
        List<String> dropped = before.layerNames().stream()
                .filter(name -> after == null || after.layer(name).isEmpty())
                .toList();
        List<DataRules.Rule> kept = new ArrayList<>(rules.on(workspace, dropped));
        eraser.erase(before, after);
        kept.removeIf(rule -> rule.workspace().equals(workspace)
                && dropped.contains(rule.layer())
                && catalog.getResourceByName(workspace, rule.layer(), ResourceInfo.class) == null
                && catalog.getLayerGroupByName(before.prefixed(rule.layer())) == null);
        rules.replace(workspace, dropped, kept);
    }

    private void undo(@Nullable Publication before, Publication after, @Nullable List<DataRules.Rule> noted)
            throws IOException {
        List<DataRules.Rule> present = rules.on(after.workspace(), after.layerNames());
        // Erasing comes first, as it makes room on a full disk.
        eraser.erase(after, before);
        if (before != null && Marks.store(catalog, before) != null) {
            restore(before, after);
        }
        if (noted != null && catalog.getWorkspaceByName(after.workspace()) != null) {
            rules.replace(after.workspace(), after.layerNames(), withoutTheJobs(present, noted, after));
        } else if (noted == null) {
            // Such a note does not tell which rules the job made. To keep them all can only restrict.
            List<String> added = after.layerNames().stream()
                    .filter(name -> before == null || before.layer(name).isEmpty())
                    .toList();
            rules.replace(
                    after.workspace(),
                    added,
                    present.stream()
                            .filter(rule -> added.stream().anyMatch(rule.layer()::equalsIgnoreCase))
                            .toList());
        }
    }

    /** The rules from before the job, and those that somebody else has made since, for example while the server was down. */
    static Collection<DataRules.Rule> withoutTheJobs(
            List<DataRules.Rule> present, List<DataRules.Rule> noted, Publication job) {
        Map<List<String>, DataRules.Rule> rules = new HashMap<>();
        noted.forEach(rule -> rules.put(rule.key(), rule));
        for (DataRules.Rule rule : present) {
            DataRules.Rule earlier = rules.get(rule.key());
            Set<String> readers =
                    job.layer(rule.layer()).map(Publication.Layer::readers).orElse(null);
            boolean made = rule.isReading()
                    && rule.workspace().equals(job.workspace())
                    && (rule.roles().equals(readers)
                            || rule.roles()
                                    .equals(DataRules.common(readers, earlier == null ? null : earlier.roles())));
            if (!made) {
                rules.put(rule.key(), rule);
            }
        }
        return rules.values();
    }

    private void restore(Publication before, Publication failed) throws IOException {
        Path raster = files.path(before.file());
        Path beside = files.path(failed.file()).resolveSibling(raster.getFileName());
        try {
            if (Files.exists(raster) && (PublishedFiles.isAllowed(raster) || isStillRead(before))) {
                writer.write(before);
            } else if (Files.exists(raster) || Files.exists(beside)) {
                // The sandbox was set up after this result was published, and lets no store point back outside it.
                moveInto(beside, raster, before);
            } else {
                LOG.warning("GeoTrend has disabled " + before.prefixed(before.store()) + ", as its file " + raster
                        + " is gone. Publish it again with overwrite=true.");
                eraser.disable(before);
            }
        } catch (IOException | RuntimeException e) {
            // Half restored, it would draw the old pixels with the new style.
            eraser.disable(before);
            throw e;
        }
    }

    private boolean isStillRead(Publication result) {
        CoverageStoreInfo store = Marks.store(catalog, result);
        return store != null && result.file().equals(PublishedFiles.fileOf(store.getURL()));
    }

    private void moveInto(Path allowed, Path raster, Publication result) throws IOException {
        if (Files.exists(raster)) {
            Files.copy(raster, allowed, StandardCopyOption.REPLACE_EXISTING);
            Placement.writeSidecar(allowed);
        }
        writer.write(result.with(allowed.toString()));
        PublishedFiles.delete(raster);
    }
}
