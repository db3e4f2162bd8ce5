package org.geotrend.cli.internal.server;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.geotrend.analysis.Version;

/** The plugin jars that come with the command line, and copies of them in a server. */
public final class PluginJars {
    private PluginJars() {}

    /** The jar for "jai" or "imagen": in the folder that geotrend.plugins names, else in the distribution's. */
    static Path find(String flavour) throws IOException {
        String told = System.getProperty("geotrend.plugins");
        Path folder = told == null ? ownJar().resolve("../../plugins").normalize() : Path.of(told);
        Path jar = folder.resolve("geotrend-" + Version.current() + "-" + flavour + ".jar");
        if (!Files.isRegularFile(jar)) {
            throw new IOException(jar + " is missing. Run mvn package, or unpack the distribution again.");
        }
        return jar;
    }

    private static Path ownJar() throws IOException {
        try {
            return Path.of(PluginJars.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("the folder of the plugin jars is unknown", e);
        }
    }

    /** The copies of the plugin in a WEB-INF/lib, of any release and under any name. */
    public static List<Path> installed(Path lib) throws IOException {
        List<Path> copies = new ArrayList<>();
        for (Path jar : Installation.list(lib, "*.jar")) {
            if (jar.getFileName().toString().matches("geotrend-\\d.*-(jai|imagen)\\.jar") || holdsPlugin(jar)) {
                copies.add(jar);
            }
        }
        return copies;
    }

    private static boolean holdsPlugin(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry("org/geotrend/version.properties") != null;
        } catch (ZipException notAJar) {
            return false;
        }
    }
}
