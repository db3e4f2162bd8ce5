package org.geotrend.cli.internal.server;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;

/**
 * A GeoServer on disk.
 *
 * @param lib its WEB-INF/lib
 * @param version as its jars spell it, such as 2.28.1 or 3.0.0-SNAPSHOT
 * @param series the major and minor version as one number, such as 228 for 2.28.1
 */
public record Installation(Path lib, String version, int series) {
    private static final Pattern MAIN = Pattern.compile("gs-main-((\\d{1,3})\\.(\\d{1,2})\\b.*)\\.jar");
    private static final int OLDEST = 226;
    private static final int NEWEST = 300;

    /** Finds it from the folder of the binary distribution, of an unpacked WAR or of Tomcat, or from WEB-INF/lib. */
    public static Installation find(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw BadInputException.inSource(
                    Files.exists(folder)
                            ? folder + " is a file. Unpack or deploy it first, and name the folder."
                            : "there is no folder " + folder + ".");
        }
        List<Path> places = new ArrayList<>(List.of(folder, folder.resolve("lib"), folder.resolve("WEB-INF/lib")));
        for (Path webapps : List.of(folder, folder.resolve("webapps"))) {
            list(webapps, "*").forEach(webapp -> places.add(webapp.resolve("WEB-INF/lib")));
        }
        List<Installation> found = new ArrayList<>();
        for (Path lib : places) {
            for (Path jar : list(lib, "gs-main-*.jar")) {
                Matcher name = MAIN.matcher(jar.getFileName().toString());
                if (name.matches() && !name.group(1).matches(".*-(tests|sources|javadoc)")) {
                    int series = 100 * Integer.parseInt(name.group(2)) + Integer.parseInt(name.group(3));
                    found.add(new Installation(lib, name.group(1), series));
                }
            }
        }
        if (found.isEmpty()) {
            throw BadInputException.inSource(folder + " holds no GeoServer. Name the folder of its binary distribution"
                    + " (with start.jar in it) or of its unpacked WAR (with WEB-INF), not its data directory.");
        }
        if (found.size() > 1) {
            List<String> all =
                    found.stream().map(one -> one.version + " in " + one.lib).toList();
            throw BadInputException.inSource(
                    folder + " holds more than one GeoServer (" + String.join("; ", all) + "). Name only one.");
        }
        return found.get(0);
    }

    /** Refuses a server in which the plugin cannot work. */
    public void requireSuitable() throws IOException {
        if (series < OLDEST) {
            throw BadInputException.inSource("this is GeoServer " + version + "; GeoTrend needs 2.26 or later.");
        }
        if (!Files.exists(lib.resolve("gs-wps-core-" + version + ".jar"))) {
            List<Path> other = list(lib, "gs-wps-core-*.jar");
            String lack = other.isEmpty()
                    ? "no WPS extension. Unzip "
                    : "the WPS extension of another release (" + other.get(0).getFileName()
                            + "). Remove its jars, and unzip ";
            throw BadInputException.inSource("GeoServer " + version + " has " + lack + "geoserver-" + version
                    + "-wps-plugin.zip from https://geoserver.org/download/ into " + lib + ".");
        }
    }

    public boolean isNewerThanKnown() {
        return series > NEWEST;
    }

    /** The plugin jar that fits this server's imaging library. */
    public Path pluginJar() throws IOException {
        return PluginJars.find(list(lib, "imagen-core-*.jar").isEmpty() ? "jai" : "imagen");
    }

    /** What a folder holds under names that match a glob, sorted; nothing if it is no folder that can be read. */
    static List<Path> list(Path folder, String glob) throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder) && Files.isReadable(folder)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                entries.forEach(found::add);
            }
        }
        found.sort(null);
        return found;
    }
}
