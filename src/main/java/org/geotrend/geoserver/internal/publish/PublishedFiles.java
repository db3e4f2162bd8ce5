package org.geotrend.geoserver.internal.publish;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geoserver.catalog.CoverageStoreInfo;
import org.geoserver.security.FileAccessManager;
import org.geotools.util.logging.Logging;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.layers.Placement;
import org.geotrend.geoserver.internal.request.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Where the GeoTIFFs of published results lie. That is {@code geotrend/results} in the data directory, unless GeoServer's
 * file system sandbox keeps the caller from making a store there. Then it is a folder of that name inside the sandbox.
 *
 * <p>A result's "file" is its bare name in the first case, so that the data directory can move, and its absolute path in
 * the second.
 */
public final class PublishedFiles {
    private static final String FOLDER = "geotrend/results";
    private static final String RELATIVE_URL = "file:" + FOLDER + "/";
    private static final Pattern NAME = Pattern.compile("[0-9a-f-]{36}\\.tif");

    /** GeoServer has had a sandbox since 2.26.2. */
    private static final boolean HAS_SANDBOX =
            PublishedFiles.class.getResource("/org/geoserver/security/FileAccessManager.class") != null;

    private final Path usual;

    PublishedFiles(DataFolder folder) {
        usual = folder.results();
    }

    /**
     * Makes the folder in which the caller may store a result of this workspace.
     *
     * @throws Refusal where the sandbox leaves the caller no folder that the server can write to
     */
    public Path folderFor(String workspace) throws IOException {
        if (isAllowed(usual)) {
            return Files.createDirectories(usual);
        }
        for (Path root : sandboxRoots(workspace)) {
            Path folder = root.toAbsolutePath().normalize().resolve(FOLDER);
            try {
                if (isAllowed(folder) && Files.isWritable(Files.createDirectories(folder))) {
                    return folder;
                }
            } catch (IOException e) {
                Logging.getLogger(PublishedFiles.class).warning("GeoTrend cannot make the folder " + folder + ": " + e);
            }
        }
        throw Refusal.unavailable(
                "The server's file system sandbox has no folder in which you may store a result of the"
                        + " workspace " + BadInputException.quote(workspace)
                        + ", or the server cannot write to that folder. Ask"
                        + " the server's administrator, or use trend:Compute.");
    }

    /** The default sandbox has a folder for each workspace. An extension's sandbox may only name the caller's own folders. */
    private static List<Path> sandboxRoots(String workspace) {
        FileAccessManager sandbox = FileAccessManager.lookupFileAccessManager();
        File root = sandbox.getSandbox();
        if (root != null && sandbox.checkAccess(new File(root, workspace))) {
            return List.of(root.toPath().resolve(workspace));
        }
        return Objects.requireNonNullElse(sandbox.getAvailableRoots(), List.<File>of()).stream()
                .map(File::toPath)
                .toList();
    }

    /** Whether GeoServer lets this thread's user point a store at this path. */
    static boolean isAllowed(Path path) {
        return !HAS_SANDBOX || FileAccessManager.lookupFileAccessManager().checkAccess(path.toFile());
    }

    /** The file of a result that has this name in this folder. */
    public String file(Path folder, String name) {
        return folder.equals(usual) ? name : folder.resolve(name).toString();
    }

    /** Where a result's file lies. Anything but the name of a result is refused, since the caller may go on to delete it. */
    Path path(String file) throws IOException {
        Path path = usual.resolve(file);
        if (!isResult(path)) {
            throw new IOException(file + " is not the name of a result");
        }
        return path;
    }

    private static boolean isResult(Path path) {
        String name = String.valueOf(path.getFileName());
        return NAME.matcher(name).matches() && path.equals(path.normalize()) && path.endsWith(FOLDER + "/" + name);
    }

    /** The URL of the store for a result's file. */
    static String url(String file) {
        return NAME.matcher(file).matches()
                ? RELATIVE_URL + file
                : Path.of(file).toUri().toString().replace("+", "%2B");
    }

    /** The result's file behind a store's URL; null where the URL points to anything else. */
    static @Nullable String fileOf(@Nullable String url) {
        if (url != null && url.startsWith(RELATIVE_URL)) {
            String name = url.substring(RELATIVE_URL.length());
            return NAME.matcher(name).matches() ? name : null;
        }
        try {
            Path path = url != null && url.startsWith("file:/") ? Path.of(URI.create(url)) : null;
            return path != null && isResult(path) ? path.toString() : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** Whether a store reads this result's file, however its URL is spelled. The file's name is unique. */
    static boolean isReadBy(CoverageStoreInfo store, Path raster) {
        return String.valueOf(store.getURL()).endsWith(String.valueOf(raster.getFileName()));
    }

    /** Deletes a result's GeoTIFF and the file beside it that holds its CRS. */
    static void delete(Path raster) throws IOException {
        Files.deleteIfExists(raster);
        Files.deleteIfExists(Placement.sidecar(raster));
    }

    /** The results' files in the data directory. */
    List<Path> inDataDirectory() throws IOException {
        if (!Files.isDirectory(usual)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(usual)) {
            return files.filter(PublishedFiles::isResult).toList();
        }
    }
}
