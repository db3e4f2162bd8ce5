package org.geotrend.geoserver.internal.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.geoserver.platform.GeoServerResourceLoader;

/** The plugin's folder in GeoServer's data directory. Every file name in it is the plugin's own, never a client's. */
public final class DataFolder {
    private static final String NAME = "geotrend";

    private final Path dataDirectory;

    DataFolder(GeoServerResourceLoader loader) {
        dataDirectory = loader.getBaseDirectory().toPath().toAbsolutePath().normalize();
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

    /** Where published GeoTIFFs lie, unless a sandbox forbids it. The folder need not exist. */
    public Path results() {
        return dataDirectory.resolve(NAME).resolve("results");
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
