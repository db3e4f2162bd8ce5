package org.geotrend.geoserver.internal.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Pattern;
import org.geoserver.platform.GeoServerResourceLoader;
import org.jspecify.annotations.Nullable;

/** The plugin's folder in GeoServer's data directory. Every file name in it is the plugin's own, never a client's. */
public final class DataFolder {
    private static final String NAME = "geotrend";
    private static final String RESULTS_URL = "file:" + NAME + "/results/";
    private static final Pattern RASTER = Pattern.compile("[0-9a-f-]{36}\\.tif");

    private final Path dataDirectory;

    DataFolder(GeoServerResourceLoader loader) {
        dataDirectory = loader.getBaseDirectory().toPath();
    }

    public boolean exists() {
        return Files.exists(dataDirectory.resolve(NAME));
    }

    public Path limits() {
        return dataDirectory.resolve(NAME).resolve("limits.properties");
    }

    /** Where running jobs write. */
    public Path work() throws IOException {
        return folder("work");
    }

    /** Where the changes to the catalog that are under way are noted. */
    public Path pending() throws IOException {
        return folder("pending");
    }

    /** A new name in {@link #work()}. It cannot be guessed, so nobody can make a store of another's result. */
    public Path newDraft() throws IOException {
        return work().resolve(UUID.randomUUID() + ".tif");
    }

    /** Where a published raster lives. */
    public Path result(String file) throws IOException {
        if (!RASTER.matcher(file).matches()) {
            throw new IOException(file + " is not the name of a result");
        }
        return folder("results").resolve(file);
    }

    /** A store's URL. It is relative, so that the data directory can move. */
    public static String url(String file) {
        return RESULTS_URL + file;
    }

    /** The result behind a store's URL; null where the URL points anywhere else. */
    public static @Nullable String fileOf(@Nullable String url) {
        String file = url != null && url.startsWith(RESULTS_URL) ? url.substring(RESULTS_URL.length()) : "";
        return RASTER.matcher(file).matches() ? file : null;
    }

    /** GeoServer's own folder for a workspace. */
    public Path workspace(String name) {
        return dataDirectory.resolve("workspaces").resolve(name);
    }

    private Path folder(String name) throws IOException {
        Path folder = dataDirectory.resolve(NAME).resolve(name);
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }
}
