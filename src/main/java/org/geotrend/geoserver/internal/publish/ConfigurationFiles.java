package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.geoserver.catalog.StyleInfo;
import org.geotrend.geoserver.internal.jobs.DataFolder;

/**
 * GeoServer's own files of a result, seen past the catalog.
 *
 * <p>The catalog does not show all that is on the disk. It leaves out what it could not load, such as the half-written
 * files that a kill leaves, and what was copied in since it was loaded. Yet adding to the catalog overwrites any file of
 * the same name. So this class looks for other people's files before a change, and removes our own leftovers after one.
 */
final class ConfigurationFiles {
    private static final String STORE = "coveragestore.xml";
    private static final String COVERAGE = "coverage.xml";
    private static final String LAYER = "layer.xml";
    private static final String STYLES = "styles";

    /** GeoServer writes a file under such a name, and then renames it. */
    private static final Pattern TEMPORARY = Pattern.compile("(.*)\\.[0-9a-f-]{36}\\.tmp");

    private final DataFolder folder;

    ConfigurationFiles(DataFolder folder) {
        this.folder = folder;
    }

    /** The names in the workspace's folder that a new store cannot have, because a file or a folder with content has them. */
    Stream<String> takenByStores(String workspace) throws IOException {
        return list(folder.workspace(workspace)).stream()
                .filter(path -> !Files.isDirectory(path) || holdsAFile(path))
                .map(ConfigurationFiles::name);
    }

    private static boolean holdsAFile(Path directory) {
        return !FileUtils.listFiles(directory.toFile(), null, true).isEmpty();
    }

    /** The names of the layers in a result's store folder that trend:Publish did not make. */
    Stream<String> takenByLayers(Publication result) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path layer : list(storeFolder(result))) {
            if (isSomebodyElses(layer.resolve(COVERAGE), recordMark())) {
                names.add(name(layer));
            }
        }
        return names.stream();
    }

    /** The names of the workspace's styles that trend:Publish did not make. */
    Stream<String> takenByStyles(String workspace) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path file : list(folder.workspace(workspace).resolve(STYLES))) {
            if (name(file).endsWith(".xml") && isSomebodyElses(file, Marks.ID)) {
                names.add(StringUtils.substringBeforeLast(name(file), "."));
            }
        }
        return names.stream();
    }

    /**
     * Deletes what is left of a result's store and layers.
     *
     * @param inCatalog tells of the name of a layer whether the catalog has one in this store, whose files must stay
     * @param withStore whether the catalog no longer has the store either
     */
    void sweepStore(Publication result, Predicate<String> inCatalog, boolean withStore) throws IOException {
        Path store = storeFolder(result);
        if (isSomebodyElses(store.resolve(STORE), result.id())) {
            return;
        }
        for (Publication.Layer layer : result.layers()) {
            Path files = store.resolve(layer.name());
            boolean gone = !inCatalog.test(layer.name()) && !isSomebodyElses(files.resolve(COVERAGE), recordMark());
            sweep(files, Set.of(COVERAGE, LAYER), gone);
        }
        sweep(store, Set.of(STORE), withStore);
    }

    /** Deletes the temporary copies of some files. With {@code gone}, the files go too, and then the folder if it is empty. */
    private static void sweep(Path directory, Set<String> files, boolean gone) throws IOException {
        for (Path file : list(directory)) {
            Matcher temporary = TEMPORARY.matcher(name(file));
            if (temporary.matches() ? files.contains(temporary.group(1)) : gone && files.contains(name(file))) {
                Files.delete(file);
            }
        }
        if (gone && Files.isDirectory(directory) && list(directory).isEmpty()) {
            Files.delete(directory);
        }
    }

    /**
     * Deletes what is left of a result's styles. GeoServer keeps a backup of each style that it removes.
     *
     * @param names the result's styles
     * @param inCatalog all styles that the catalog still has in the workspace, whose files must stay
     */
    void sweepStyles(String workspace, String id, Set<String> names, List<StyleInfo> inCatalog) throws IOException {
        Set<String> used = new HashSet<>();
        inCatalog.forEach(style -> used.addAll(List.of(style.getName() + ".xml", String.valueOf(style.getFilename()))));
        for (Path file : list(folder.workspace(workspace).resolve(STYLES))) {
            Matcher temporary = TEMPORARY.matcher(name(file));
            String target = temporary.matches() ? temporary.group(1) : name(file);
            boolean ours = target.contains("-" + id + ".sld")
                    || (target.endsWith(".xml")
                            && names.contains(StringUtils.substringBeforeLast(target, "."))
                            && !isSomebodyElses(file.resolveSibling(target), id));
            if (ours && !used.contains(name(file)) && Files.isRegularFile(file)) {
                Files.delete(file);
            }
        }
    }

    private Path storeFolder(Publication result) {
        return folder.workspace(result.workspace()).resolve(result.store());
    }

    private static String recordMark() {
        return "key=\"" + Marks.RECORD + "\"";
    }

    /** Whether a file has content, and that content lacks our mark. GeoServer makes each file empty before it writes it. */
    private static boolean isSomebodyElses(Path file, String mark) throws IOException {
        return Files.isRegularFile(file)
                && Files.size(file) > 0
                && !Files.readString(file, StandardCharsets.ISO_8859_1).contains(mark);
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static List<Path> list(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(directory)) {
            return paths.toList();
        }
    }
}
