package org.geotrend.cli.internal.server;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotrend.analysis.BadInputException;

/** A cheap copy of GeoServer's binary distribution with the plugin in it, so that the original is never changed. */
public final class LinkedCopy {
    private static final List<String> JETTY =
            List.of("start.jar", "start.ini", "start.d", "etc", "lib", "modules", "resources");

    /** Lines of Jetty's settings that would lead back to the original's data, or start a further JVM. */
    private static final Pattern NOT_INHERITED = Pattern.compile("\\s*(--exec\\b|-D(GEOSERVER|GEOWEBCACHE|PROXY)_).*");

    private LinkedCopy() {}

    /** The folder with start.jar. An unpacked WAR has none, and cannot be run. */
    public static Path jettyHome(Installation server) {
        Path home = server.lib().resolve("../../../..").toAbsolutePath().normalize();
        if (!Files.isRegularFile(home.resolve("start.jar"))) {
            throw new BadInputException(
                    "geoserver",
                    "this GeoServer has no start.jar. Name a binary distribution, or leave the option out to download"
                            + " one. For a WAR, use trend install.");
        }
        return home;
    }

    static void make(Installation server, Path copy) throws IOException {
        Path home = jettyHome(server);
        Path lib = server.lib().toAbsolutePath().normalize();
        List<Path> leftOut = PluginJars.installed(lib);
        for (String part : JETTY) {
            copyTree(home.resolve(part), copy.resolve(part), leftOut);
        }
        Path webapp = copy.resolve("webapps/geoserver");
        for (Path part : Installation.list(lib.resolve("../..").normalize(), "*")) {
            if (!part.endsWith("data")) {
                copyTree(part, webapp.resolve(part.getFileName()), leftOut);
            }
        }
        Path jar = server.pluginJar();
        Files.copy(jar, webapp.resolve("WEB-INF/lib").resolve(jar.getFileName()));
        Files.createDirectory(copy.resolve("logs"));
    }

    private static void copyTree(Path from, Path to, List<Path> leftOut) throws IOException {
        if (!Files.exists(from)) {
            return;
        }
        try (Stream<Path> tree = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                if (!leftOut.contains(file)) {
                    copyFile(file, to.resolve(from.relativize(file)));
                }
            }
        }
    }

    private static void copyFile(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        String name = from.getFileName().toString();
        if (name.endsWith(".ini")) {
            List<String> lines = new ArrayList<>(Files.readAllLines(from, StandardCharsets.ISO_8859_1));
            lines.removeIf(NOT_INHERITED.asMatchPredicate());
            Files.write(to, lines, StandardCharsets.ISO_8859_1);
        } else if (name.endsWith(".jar") && !name.equals("start.jar")) {
            link(from, to);
        } else {
            // These cannot be links. Jetty takes the folder that start.jar is really in for its home, and refuses to
            // serve a file through a link.
            Files.copy(from, to);
        }
    }

    /** A symbolic link, or a copy where the system allows none. */
    static void link(Path file, Path link) throws IOException {
        try {
            Files.createSymbolicLink(link, file.toAbsolutePath());
        } catch (IOException | UnsupportedOperationException e) {
            Files.copy(file, link);
        }
    }
}
